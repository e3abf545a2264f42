local N = 13
local column, rising, falling = {}, {}, {}
local solutions = 0
for i = 1, 2 * N do column[i], rising[i], falling[i] = false, false, false end

local function place(row)
  if row > N then
    solutions = solutions + 1
    return
  end
  for c = 1, N do
    if not column[c] and not rising[row + c] and not falling[row - c + N] then
      column[c], rising[row + c], falling[row - c + N] = true, true, true
      place(row + 1)
      column[c], rising[row + c], falling[row - c + N] = false, false, false
    end
  end
end

place(1)
print(solutions)
