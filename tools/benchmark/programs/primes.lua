local function is_prime(n)
  local d = 2
  while d * d <= n do
    if n % d == 0 then return false end
    d = d + 1
  end
  return true
end

local function divisor(a, b)
  while b ~= 0 do a, b = b, a % b end
  return a
end

local primes, coprime = 0, 0
for n = 2, 2000000 do
  if is_prime(n) then primes = primes + 1 end
end
for n = 1, 1800 do
  for m = 1, 1800 do
    if divisor(n, m) == 1 then coprime = coprime + 1 end
  end
end
print(primes .. " " .. coprime)
