local ROWS = 850000
local write, format = io.write, string.format
local states = { "ice", "liquid", "steam" }

local function reading(degrees, unit)
  write(format("%f", degrees), unit, " ")
end

local function state(celsius)
  local index = 1
  if celsius >= 100 then
    index = 3
  elseif celsius >= 0 then
    index = 2
  end
  write(states[index])
end

local celsius = -90.0005
for row = 1, ROWS do
  write(row, " ")
  reading(celsius, "C")
  reading(celsius * 1.8 + 32, "F")
  reading(celsius + 273.15, "K")
  state(celsius)
  write("\n")
  celsius = celsius + 0.001
end
