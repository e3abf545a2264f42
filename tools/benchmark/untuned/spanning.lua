local TOWNS, FAR, ROUNDS = 300, 1000000, 780
local cost = {}
local seed = 4
for town = 1, TOWNS do cost[town] = {} end

local function price(town)
  for other = 1, TOWNS do
    seed = (seed * 2011 + 7919) % 999983
    cost[town][other] = math.floor(seed / 100) + 1
    cost[other][town] = cost[town][other]
  end
end

local function span()
  local link, joined = {}, {}
  for town = 1, TOWNS do link[town], joined[town] = FAR, false end
  link[1] = 0
  local length = 0
  for _ = 1, TOWNS do
    local least, nearest = FAR, 1
    for town = 1, TOWNS do
      if not joined[town] and link[town] < least then least, nearest = link[town], town end
    end
    joined[nearest] = true
    length = length + least
    local row = cost[nearest]
    for town = 1, TOWNS do
      if not joined[town] and row[town] < link[town] then link[town] = row[town] end
    end
  end
  return length
end

for town = 1, TOWNS do price(town) end
local total = 0
for round = 0, ROUNDS - 1 do
  price(round % TOWNS + 1)
  total = total + span()
end
print(total)
