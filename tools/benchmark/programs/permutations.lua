local N = 10

local function is_scattered(v)
  for i = 2, N do
    local gap = v[i] - v[i - 1]
    if gap == 1 or gap == -1 then return 0 end
  end
  return 1
end

local function permute(v, k)
  if k > N then return is_scattered(v) end
  local found = 0
  for i = k, N do
    v[k], v[i] = v[i], v[k]
    found = found + permute(v, k + 1)
    v[k], v[i] = v[i], v[k]
  end
  return found
end

local v, found = {}, 0
for i = 1, N do v[i] = i end
for _ = 1, 4 do found = found + permute(v, 1) end
print(found)
