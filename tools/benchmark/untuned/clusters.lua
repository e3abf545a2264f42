local POINTS, K, ROUNDS = 20000, 12, 520
local xs, ys, centre_x, centre_y = {}, {}, {}, {}

local function nearest(x, y)
  local best, least = 1, 1000000
  for c = 1, K do
    local dx, dy = x - centre_x[c], y - centre_y[c]
    local distance = dx * dx + dy * dy
    if distance < least then best, least = c, distance end
  end
  return best
end

local function improve()
  local sum_x, sum_y, members = {}, {}, {}
  for c = 1, K do sum_x[c], sum_y[c], members[c] = 0, 0, 0 end
  for i = 1, POINTS do
    local x, y = xs[i], ys[i]
    local c = nearest(x, y)
    sum_x[c], sum_y[c], members[c] = sum_x[c] + x, sum_y[c] + y, members[c] + 1
  end
  for c = 1, K do
    if members[c] > 0 then centre_x[c], centre_y[c] = sum_x[c] / members[c], sum_y[c] / members[c] end
  end
end

local x, y, sum = 0.3, 0.6, 0
for i = 1, POINTS do
  x, y = 3.99 * x * (1 - x), 3.97 * y * (1 - y)
  xs[i], ys[i] = 100 * x, 100 * y
end
for c = 1, K do centre_x[c], centre_y[c] = xs[c], ys[c] end
for _ = 1, ROUNDS do improve() end
for c = 1, K do sum = sum + centre_x[c] * centre_y[c] end
print(string.format("%f", sum))
