local COUNT = 1000000

local function partition(v, low, high)
  local pivot, middle = v[high], low
  for j = low, high - 1 do
    if v[j] < pivot then
      v[middle], v[j] = v[j], v[middle]
      middle = middle + 1
    end
  end
  v[middle], v[high] = v[high], v[middle]
  return middle
end

local function sort(v, low, high)
  if low < high then
    local middle = partition(v, low, high)
    sort(v, low, middle - 1)
    sort(v, middle + 1, high)
  end
end

local v, seed, sum = {}, 1, 0
for i = 1, COUNT do
  seed = (seed * 1103 + 12345) % 1000003
  v[i] = seed
end
sort(v, 1, COUNT)
for i = 1, COUNT do sum = (sum * 31 + v[i]) % 1000003 end
print(sum)
