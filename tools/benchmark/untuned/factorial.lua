local BASE, LAST = 10000, 14000
local floor = math.floor

local function multiply(number, used, factor)
  local carry = 0
  for i = 1, used do
    local product = number[i] * factor + carry
    carry = floor(product / BASE)
    number[i] = product - carry * BASE
  end
  while carry > 0 do
    used = used + 1
    number[used] = carry % BASE
    carry = floor(carry / BASE)
  end
  return used
end

local groups, used, sum = { 1 }, 1, 0
for factor = 2, LAST do used = multiply(groups, used, factor) end
for i = 1, used do
  local rest = groups[i]
  while rest > 0 do
    sum = sum + rest % 10
    rest = floor(rest / 10)
  end
end
print(used .. " " .. sum)
