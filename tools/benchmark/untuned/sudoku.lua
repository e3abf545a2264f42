local BLANKS, ROUNDS = 48, 180
local floor = math.floor
local grid = {}
local seed, solutions = 3, 0
for row = 0, 8 do grid[row] = {} end

local function prepare()
  for row = 0, 8 do
    for column = 0, 8 do grid[row][column] = (row * 3 + floor(row / 3) + column) % 9 + 1 end
  end
  local blanked = 0
  while blanked < BLANKS do
    seed = (seed * 2011 + 7919) % 999983
    local cell = seed % 81
    local row, column = floor(cell / 9), cell % 9
    if grid[row][column] ~= 0 then
      grid[row][column] = 0
      blanked = blanked + 1
    end
  end
end

local function fits(row, column, digit)
  for i = 0, 8 do
    if grid[row][i] == digit or grid[i][column] == digit then return false end
  end
  local top, left = row - row % 3, column - column % 3
  for i = top, top + 2 do
    for j = left, left + 2 do
      if grid[i][j] == digit then return false end
    end
  end
  return true
end

local function solve(cell)
  if cell == 81 then
    solutions = solutions + 1
    return
  end
  local row, column = floor(cell / 9), cell % 9
  if grid[row][column] ~= 0 then
    solve(cell + 1)
    return
  end
  for digit = 1, 9 do
    if fits(row, column, digit) then
      grid[row][column] = digit
      solve(cell + 1)
      grid[row][column] = 0
    end
  end
end

for _ = 1, ROUNDS do
  prepare()
  solve(0)
end
print(solutions)
