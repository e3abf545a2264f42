-- Changes vectors in place, as Lua code would, to spare the collector.
local function move(place, speed, time)
  place.x = place.x + speed.x * time
  place.y = place.y + speed.y * time
end

local function outside(coordinate)
  return coordinate < 0 or coordinate > 100
end

local function advance(p)
  local place, speed = p.place, p.speed
  move(place, speed, 0.25)
  if outside(place.x) then speed.x, p.bounces = -speed.x, p.bounces + 1 end
  if outside(place.y) then speed.y, p.bounces = -speed.y, p.bounces + 1 end
end

local particles, bounces = {}, 0
for i = 0, 199 do
  local place, speed = { x = i * 0.5, y = 50.0 }, { x = 1 + i * 0.125, y = 9 - i * 0.25 }
  particles[i + 1] = { place = place, speed = speed, bounces = 0 }
end
for _ = 1, 125000 do
  for i = 1, 200 do advance(particles[i]) end
end
for i = 1, 200 do bounces = bounces + particles[i].bounces end
print(bounces)
