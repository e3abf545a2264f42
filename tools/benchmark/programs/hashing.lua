local SIZE, floor = 8191, math.floor
local keys, counts = {}, {}
for at = 0, SIZE - 1 do keys[at], counts[at] = 0, 0 end

local function find(key)
  local at = key * 31 % SIZE
  while counts[at] > 0 and keys[at] ~= key do at = (at + 1) % SIZE end
  return at
end

local seed, most = 7, 0
for _ = 1, 12000000 do
  seed = (seed * 1103 + 12345) % 1000003
  local key = floor(seed / 160) * 37
  key = key + key % 11
  local at = find(key)
  keys[at], counts[at] = key, counts[at] + 1
  if counts[at] > most then most = counts[at] end
end
print(most)
