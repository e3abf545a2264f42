local points = {}
local seed = 17

local function draw(limit)
  seed = (seed * 2011 + 7919) % 1000003
  return seed % limit
end

local function turn(a, b, c)
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
end

local function distance(a, b)
  return (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y)
end

local function wrap(count)
  local start = points[1]
  for i = 1, count do
    local p = points[i]
    if p.x < start.x or (p.x == start.x and p.y < start.y) then start = p end
  end
  local at, corners = start, 0
  while corners == 0 or at.x ~= start.x or at.y ~= start.y do
    local following = at
    for i = 1, count do
      local p = points[i]
      local side = turn(at, following, p)
      if side < 0 or (side == 0 and distance(at, p) > distance(at, following)) then following = p end
    end
    at, corners = following, corners + 1
  end
  return corners
end

for i = 1, 1000 do points[i] = { x = 0, y = 0 } end
local total = 0
for _ = 1, 3700 do
  for i = 1, 1000 do
    points[i].x = draw(9973)
    points[i].y = draw(7001)
  end
  total = total + wrap(1000)
end
print(total)
