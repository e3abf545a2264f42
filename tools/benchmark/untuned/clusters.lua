local N, K, PASSES, ROUNDS = 2000, 8, 20, 160
local x, y, cx, cy = {}, {}, {}, {}
local noise = 0.3

local function next_noise()
  for _ = 1, 5 do noise = 3.99 * noise * (1 - noise) end
  return noise
end

local function nearest(px, py)
  local best, least = 1, 100
  for c = 1, K do
    local dx, dy = px - cx[c], py - cy[c]
    local distance = dx * dx + dy * dy
    if distance < least then best, least = c, distance end
  end
  return best, least
end

local function improve()
  local sx, sy, members, spread = {}, {}, {}, 0
  for c = 1, K do sx[c], sy[c], members[c] = 0, 0, 0 end
  for i = 1, N do
    local px, py = x[i], y[i]
    local c, least = nearest(px, py)
    sx[c], sy[c], members[c] = sx[c] + px, sy[c] + py, members[c] + 1
    spread = spread + least
  end
  for c = 1, K do
    if members[c] > 0 then cx[c], cy[c] = sx[c] / members[c], sy[c] / members[c] end
  end
  return spread
end

local total = 0
for _ = 1, ROUNDS do
  for i = 1, N do
    x[i] = next_noise()
    y[i] = next_noise()
  end
  for i = 1, K do cx[i], cy[i] = x[i], y[i] end
  local spread = 0
  for _ = 1, PASSES do spread = improve() end
  total = total + spread
end
print(string.format("%.6f", total))
