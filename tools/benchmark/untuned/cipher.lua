local function power(base, exponent, modulus)
  local result = 1
  while exponent > 0 do
    if exponent % 2 == 1 then result = result * base % modulus end
    base = base * base % modulus
    exponent = math.floor(exponent / 2)
  end
  return result
end

local intact, sum = 0, 0
for i = 1, 2800000 do
  local message = (i * 7 + sum) % 41989
  local secret = power(message, 257, 41989)
  if power(secret, 19253, 41989) == message then intact = intact + 1 end
  sum = (sum * 31 + secret) % 1000003
end
print(intact .. " " .. sum)
