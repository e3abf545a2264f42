local N, floor = 200, math.floor
local wall, distance, queue, tail, seed = {}, {}, {}, 0, 7
for row = 0, N - 1 do wall[row], distance[row] = {}, {} end

local function build()
  for row = 0, N - 1 do
    local walls, distances = wall[row], distance[row]
    for column = 0, N - 1 do
      seed = (seed * 1103 + 12345) % 1000003
      walls[column], distances[column] = seed < 250000, -1
    end
  end
end

local function visit(row, column, steps)
  if row < 0 or row >= N or column < 0 or column >= N then return end
  if wall[row][column] or distance[row][column] >= 0 then return end
  distance[row][column] = steps
  tail = tail + 1
  queue[tail] = row * N + column
end

local function search()
  local head, steps = 0, 0
  tail = 0
  visit(100, 100, 0)
  while head < tail do
    head = head + 1
    local row, column = floor(queue[head] / N), queue[head] % N
    steps = distance[row][column] + 1
    visit(row - 1, column, steps)
    visit(row + 1, column, steps)
    visit(row, column - 1, steps)
    visit(row, column + 1, steps)
  end
  return tail + steps
end

local total = 0
for _ = 1, 300 do
  build()
  total = total + search()
end
print(total)
