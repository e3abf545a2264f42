local N = 128

local function plate()
  local rows = {}
  for i = 1, N do
    rows[i] = {}
    for j = 1, N do rows[i][j] = i == 1 and 100.0 or 0.0 end
  end
  return rows
end

local function spread(old, new)
  for i = 2, N - 1 do
    local above, row, below, out = old[i - 1], old[i], old[i + 1], new[i]
    for j = 2, N - 1 do out[j] = (above[j] + below[j] + row[j - 1] + row[j + 1]) / 4 end
  end
end

local now, later, sum = plate(), plate(), 0
for _ = 1, 10000 do
  spread(now, later)
  spread(later, now)
end
for i = 1, N do sum = sum + now[i][i] end
print(string.format("%f", sum))
