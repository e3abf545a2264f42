local N = 64

local function empty()
  local grid = {}
  for i = 1, N + 2 do
    grid[i] = {}
    for j = 1, N + 2 do grid[i][j] = 0 end
  end
  return grid
end

local function advance(old, new)
  for i = 2, N + 1 do
    local above, row, below, out = old[i - 1], old[i], old[i + 1], new[i]
    for j = 2, N + 1 do
      local left, right = j - 1, j + 1
      local count = above[left] + above[j] + above[right] + row[left] + row[right]
        + below[left] + below[j] + below[right]
      out[j] = (count == 3 or (count == 2 and row[j] == 1)) and 1 or 0
    end
  end
end

local grid, other, seed, alive = empty(), empty(), 1, 0
for i = 2, N + 1 do
  for j = 2, N + 1 do
    seed = (seed * 1103 + 12345) % 1000003
    grid[i][j] = seed < 400000 and 1 or 0
  end
end
for _ = 1, 20000 do
  advance(grid, other)
  advance(other, grid)
end
for i = 2, N + 1 do
  for j = 2, N + 1 do alive = alive + grid[i][j] end
end
print(alive)
