local function draw(value)
  local bar = "|"
  while value >= 10 do bar, value = bar .. "#", value - 10 end
  if value >= 5 then bar = bar .. "+" end
  return bar
end

local seed, alike, previous = 7, 0, ""
for _ = 1, 2400000 do
  seed = (seed * 1103 + 12345) % 1000003
  local bar = draw(math.floor(seed / 5000))
  if bar == previous then alike = alike + 1 end
  previous = bar
end
print(alike)
