local DIGITS = 4500
local floor = math.floor

local function next_digit(rests, length)
  local carry = 0
  for i = length - 1, 1, -1 do
    local value, base = rests[i] * 10 + carry, 2 * i + 1
    local quotient = floor(value / base)
    rests[i] = value - quotient * base
    carry = quotient * i
  end
  local value = rests[0] * 10 + carry
  rests[0] = value % 10
  return floor(value / 10)
end

local rests, length, sum = {}, floor(DIGITS * 10 / 3) + 1, 0
for i = 0, length - 1 do rests[i] = 2 end
for _ = 1, DIGITS do sum = (sum * 10 + next_digit(rests, length)) % 1000003 end
print(sum)
