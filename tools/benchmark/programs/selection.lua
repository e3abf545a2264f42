local COUNT = 44000

local function sort(v)
  for i = 1, COUNT - 1 do
    local least = i
    for j = i + 1, COUNT do
      if v[j] < v[least] then least = j end
    end
    v[i], v[least] = v[least], v[i]
  end
end

local v, seed, sum = {}, 1, 0
for i = 1, COUNT do
  seed = (seed * 1103 + 12345) % 1000003
  v[i] = seed
end
sort(v)
for i = 1, COUNT do sum = (sum * 31 + v[i]) % 1000003 end
print(sum)
