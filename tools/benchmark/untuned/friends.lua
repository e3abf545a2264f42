local PEOPLE, MEETINGS, TOWNS = 10000, 12000, 600
local parent, size, circles = {}, {}, 0
local seed = 17

local function draw(limit)
  seed = (seed * 2011 + 7919) % 1000003
  return seed % limit
end

local function find(person)
  while parent[person] ~= person do
    parent[person] = parent[parent[person]]
    person = parent[person]
  end
  return person
end

local function meet()
  local a = find(draw(PEOPLE) + 1)
  local b = find(draw(PEOPLE) + 1)
  if a == b then return end
  if size[a] < size[b] then
    parent[a], size[b] = b, size[b] + size[a]
  else
    parent[b], size[a] = a, size[a] + size[b]
  end
  circles = circles - 1
end

local total = 0
for _ = 1, TOWNS do
  for i = 1, PEOPLE do parent[i] = i end
  for i = 1, PEOPLE do size[i] = 1 end
  circles = PEOPLE
  for _ = 1, MEETINGS do meet() end
  total = total + circles
end
print(total)
