local N, WIDTH, SYSTEMS = 120, 121, 1000
local state = 0.3

local function fill(a)
  for i = 1, N do
    local row = a[i]
    for j = 1, WIDTH do
      state = 3.99 * state * (1 - state)
      row[j] = state - 0.5
    end
  end
end

local function pivot(a, k)
  local best = k
  for i = k + 1, N do
    if a[i][k] * a[i][k] > a[best][k] * a[best][k] then best = i end
  end
  local upper, lower = a[k], a[best]
  for j = k, WIDTH do upper[j], lower[j] = lower[j], upper[j] end
end

local function solve(a, x)
  for k = 1, N do
    pivot(a, k)
    local upper = a[k]
    for i = k + 1, N do
      local row = a[i]
      local factor = row[k] / upper[k]
      for j = k, WIDTH do row[j] = row[j] - factor * upper[j] end
    end
  end
  for i = N, 1, -1 do
    local row = a[i]
    local rest = row[WIDTH]
    for j = i + 1, N do rest = rest - row[j] * x[j] end
    x[i] = rest / row[i]
  end
end

local a, x, total = {}, {}, 0
for i = 1, N do a[i], x[i] = {}, 0 end
for _ = 1, SYSTEMS do
  fill(a)
  solve(a, x)
  for i = 1, N do total = total + x[i] end
end
print(string.format("%f", total))
