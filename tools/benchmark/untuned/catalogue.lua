local N, CODES, QUERIES, ROUNDS = 2000, 10000, 10000, 110
local floor = math.floor
local seed = 17

local function draw(limit)
  seed = (seed * 2011 + 7919) % 1000003
  return seed % limit
end

local function sort(v)
  for i = 2, N do
    local item, j = v[i], i - 1
    while j >= 1 and v[j] > item do
      v[j + 1] = v[j]
      j = j - 1
    end
    v[j + 1] = item
  end
end

local function find(v, code)
  local low, high = 1, N
  while low <= high do
    local middle = floor((low + high) / 2)
    if v[middle] == code then
      return middle
    elseif v[middle] < code then
      low = middle + 1
    else
      high = middle - 1
    end
  end
  return 0
end

local codes, hits, checksum = {}, 0, 0
for _ = 1, ROUNDS do
  for i = 1, N do codes[i] = draw(CODES) end
  sort(codes)
  for _ = 1, QUERIES do
    local place = find(codes, draw(CODES))
    if place > 0 then hits, checksum = hits + 1, checksum + place - 1 end
  end
end
print(hits)
print(checksum)
