local ROWS, COLUMNS, ROUNDS = 60, 80, 2500
local chaos = 0.3

local function fill(m)
  for i = 1, ROWS do
    local row = m[i]
    for j = 1, COLUMNS do
      chaos = 3.99 * chaos * (1 - chaos)
      row[j] = chaos - 0.5
    end
  end
end

local function dot(a, b)
  local sum = 0
  for j = 1, COLUMNS do sum = sum + a[j] * b[j] end
  return sum
end

local function straighten(m, total)
  for i = 1, ROWS do
    local row = m[i]
    local square = dot(row, row)
    total = total + square
    for later = i + 1, ROWS do
      local other = m[later]
      local share = dot(row, other) / square
      for j = 1, COLUMNS do other[j] = other[j] - share * row[j] end
    end
  end
  return total
end

local vectors, total = {}, 0
for i = 1, ROWS do vectors[i] = {} end
for _ = 1, ROUNDS do
  fill(vectors)
  total = straighten(vectors, total)
end
print(string.format("%f", total))
