local STEPS, ROUNDS = 20000, 1050
local STEP = 0.005

local function rates(hares, foxes)
  return 1.1 * hares - 0.4 * hares * foxes, 0.1 * hares * foxes - 0.4 * foxes
end

local function advance(hares, foxes)
  local h1, f1 = rates(hares, foxes)
  local h2, f2 = rates(hares + STEP / 2 * h1, foxes + STEP / 2 * f1)
  local h3, f3 = rates(hares + STEP / 2 * h2, foxes + STEP / 2 * f2)
  local h4, f4 = rates(hares + STEP * h3, foxes + STEP * f3)
  return hares + STEP / 6 * (h1 + 2 * h2 + 2 * h3 + h4), foxes + STEP / 6 * (f1 + 2 * f2 + 2 * f3 + f4)
end

local start, total = 5, 0
for _ = 1, ROUNDS do
  local hares, foxes, peak = start, 2, 0
  for _ = 1, STEPS do
    hares, foxes = advance(hares, foxes)
    if foxes > peak then peak = foxes end
  end
  total = total + peak + hares
  start = start + 0.01
end
print(string.format("%f", total))
