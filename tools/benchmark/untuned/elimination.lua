local N, ROUNDS = 80, 1600
local a, x = {}, {}
local noise = 0.3
for i = 1, N do a[i], x[i] = {}, 0 end

local function fill(row)
  for j = 1, N + 1 do
    noise = 3.99 * noise * (1 - noise)
    a[row][j] = noise - 0.5
  end
end

local function eliminate(k)
  local best = k
  for i = k, N do
    if a[i][k] * a[i][k] > a[best][k] * a[best][k] then best = i end
  end
  local pivot, other = a[k], a[best]
  for j = k, N + 1 do pivot[j], other[j] = other[j], pivot[j] end
  for i = k + 1, N do
    local row = a[i]
    local factor = row[k] / pivot[k]
    for j = k, N + 1 do row[j] = row[j] - factor * pivot[j] end
  end
end

local function substitute(i)
  local row = a[i]
  local sum = row[N + 1]
  for j = i + 1, N do sum = sum - row[j] * x[j] end
  x[i] = sum / row[i]
end

local total = 0
for _ = 1, ROUNDS do
  for i = 1, N do fill(i) end
  for i = 1, N - 1 do eliminate(i) end
  for i = N, 1, -1 do substitute(i) end
  for i = 1, N do total = total + x[i] end
end
print(string.format("%.6f", total))
