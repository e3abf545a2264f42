local N = 3000

local function entry(row, column)
  return 1 / ((row + column) * (row + column + 1) / 2 + row + 1)
end

local function times(source, target)
  for i = 1, N do
    local sum = 0
    for j = 1, N do sum = sum + entry(i - 1, j - 1) * source[j] end
    target[i] = sum
  end
end

local function times_transposed(source, target)
  for i = 1, N do
    local sum = 0
    for j = 1, N do sum = sum + entry(j - 1, i - 1) * source[j] end
    target[i] = sum
  end
end

local function root(square)
  local guess = square
  for _ = 1, 20 do guess = (guess + square / guess) / 2 end
  return guess
end

local u, v, between, above, below = {}, {}, {}, 0, 0
for i = 1, N do u[i] = 1 end
for _ = 1, 10 do
  times(u, between)
  times_transposed(between, v)
  times(v, between)
  times_transposed(between, u)
end
for i = 1, N do
  above = above + u[i] * v[i]
  below = below + v[i] * v[i]
end
print(string.format("%f", root(above / below)))
