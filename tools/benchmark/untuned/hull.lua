local COUNT = 2000
local points, seed = {}, 3

local function draw()
  seed = (seed * 1103 + 12345) % 1000003
  return math.floor(seed / 1000)
end

-- A vector is passed as two numbers, to spare the collector.
local function minus(a, b) return a.x - b.x, a.y - b.y end
local function cross(ax, ay, bx, by) return ax * by - ay * bx end
local function square(x, y) return x * x + y * y end

local function leftmost()
  local best = points[1]
  for i = 1, COUNT do
    local point = points[i]
    if point.x < best.x or (point.x == best.x and point.y < best.y) then best = point end
  end
  return best
end

local function following(at)
  local best, edge_x, edge_y = at, 0, 0
  for i = 1, COUNT do
    local x, y = minus(points[i], at)
    local turn = cross(edge_x, edge_y, x, y)
    if turn < 0 or (turn == 0 and square(x, y) > square(edge_x, edge_y)) then
      best, edge_x, edge_y = points[i], x, y
    end
  end
  return best
end

local corners, area = 0, 0
for i = 1, COUNT do points[i] = { x = 0, y = 0 } end
for _ = 1, 4000 do
  for i = 1, COUNT do
    points[i].x = draw()
    points[i].y = draw()
  end
  local first = leftmost()
  local at = first
  repeat
    local corner = following(at)
    area = area + cross(at.x, at.y, corner.x, corner.y)
    corners = corners + 1
    at = corner
  until at == first
  area = area % 1000003
end
print(corners .. " " .. area)
