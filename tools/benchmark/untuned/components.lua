local VERTICES, ROUNDS = 10000, 380
local parents, sizes, seed = {}, {}, 5

local function pick()
  seed = (seed * 1103 + 12345) % 1000003
  return seed % VERTICES + 1
end

local function find(vertex)
  while parents[vertex] ~= vertex do
    parents[vertex] = parents[parents[vertex]]
    vertex = parents[vertex]
  end
  return vertex
end

local function join(a, b)
  local first, second = find(a), find(b)
  if first == second then return false end
  if sizes[first] < sizes[second] then
    parents[first], sizes[second] = second, sizes[second] + sizes[first]
  else
    parents[second], sizes[first] = first, sizes[first] + sizes[second]
  end
  return true
end

local edges = 0
for _ = 1, ROUNDS do
  for i = 1, VERTICES do parents[i] = i end
  for i = 1, VERTICES do sizes[i] = 1 end
  local groups = VERTICES
  while groups > 1 do
    local a = pick()
    local b = pick()
    if join(a, b) then groups = groups - 1 end
    edges = edges + 1
  end
end
print(edges)
