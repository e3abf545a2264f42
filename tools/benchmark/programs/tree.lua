-- One array for each field, to spare the collector.
local keys, lefts, rights, used = {}, {}, {}, 0

local function insert(at, key)
  if at == 0 then
    used = used + 1
    keys[used], lefts[used], rights[used] = key, 0, 0
    return used
  end
  if key < keys[at] then
    lefts[at] = insert(lefts[at], key)
  else
    rights[at] = insert(rights[at], key)
  end
  return at
end

local function height(at)
  if at == 0 then return 0 end
  return math.max(height(lefts[at]), height(rights[at])) + 1
end

local seed, total = 7, 0
for _ = 1, 60 do
  local root = 0
  used = 0
  while used < 20000 do
    seed = (seed * 1103 + 12345) % 1000003
    root = insert(root, seed)
  end
  total = total + height(root)
end
print(total)
