local ITEMS, CAPACITY, ROUNDS = 100, 5000, 240
local weight, value, best = {}, {}, {}
local seed = 2

local function draw(limit)
  seed = (seed * 2011 + 7919) % 999983
  return seed % limit + 1
end

local function pack()
  for room = 0, CAPACITY do best[room] = 0 end
  for i = 1, ITEMS do
    for room = CAPACITY, weight[i], -1 do
      local taken = best[room - weight[i]] + value[i]
      if taken > best[room] then best[room] = taken end
    end
  end
  return best[CAPACITY]
end

local total = 0
for _ = 1, ROUNDS do
  for i = 1, ITEMS do
    weight[i] = draw(300)
    value[i] = draw(1000)
  end
  total = total + pack()
end
print(total)
