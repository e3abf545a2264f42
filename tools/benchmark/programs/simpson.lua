local function curve(x)
  return (x * x * x - 2 * x + 5) / (1 + x * x)
end

local function integrate(low, high, strips)
  local width, sum = (high - low) / strips, 0
  for i = 0, strips - 1 do
    local x = low + i * width
    sum = sum + (curve(x) + 4 * curve(x + width / 2) + curve(x + width))
  end
  return sum * width / 6
end

local total = 0
for part = 1, 1250 do total = total + integrate((part - 1) / 100, part / 100, 100000) end

-- The shortest form that reads back as the same number.
for digits = 15, 17 do
  local text = string.format("%." .. digits .. "g", total)
  if tonumber(text) == total then
    print(text)
    break
  end
end
