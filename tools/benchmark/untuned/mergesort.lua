local SIZE, ROUNDS = 50000, 40
local items, spare = {}, {}

local function merge(low, middle, high)
  local left, right = low, middle
  for k = low, high - 1 do
    if right == high or (left < middle and items[left] <= items[right]) then
      spare[k] = items[left]
      left = left + 1
    else
      spare[k] = items[right]
      right = right + 1
    end
  end
  for k = low, high - 1 do items[k] = spare[k] end
end

local function sort(low, high)
  if high - low > 1 then
    local middle = math.floor((low + high) / 2)
    sort(low, middle)
    sort(middle, high)
    merge(low, middle, high)
  end
end

local seed, sum = 1, 0
for _ = 1, ROUNDS do
  for i = 1, SIZE do
    seed = (seed * 2011 + 7919) % 999983
    items[i] = seed
  end
  sort(1, SIZE + 1)
  for i = 1, SIZE do sum = (sum * 31 + items[i]) % 1000003 end
end
print(sum)
