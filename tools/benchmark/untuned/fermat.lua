local floor = math.floor

local function power(factor, exponent, modulus)
  local result = 1
  while exponent > 0 do
    if exponent % 2 == 1 then result = result * factor % modulus end
    factor = factor * factor % modulus
    exponent = floor(exponent / 2)
  end
  return result
end

local passes = 0
for number = 1001, 45999, 2 do
  for base = 2, 170 do
    if power(base, number - 1, number) == 1 then passes = passes + 1 end
  end
end
print(passes)
