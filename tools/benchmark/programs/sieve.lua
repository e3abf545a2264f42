local LIMIT = 100000

local function sieve(crossed)
  local count = 0
  for i = 1, LIMIT do crossed[i] = false end
  for i = 2, LIMIT do
    if not crossed[i] then
      count = count + 1
      for multiple = i + i, LIMIT, i do crossed[multiple] = true end
    end
  end
  return count
end

local crossed, count = {}, 0
for _ = 1, 1500 do count = count + sieve(crossed) end
print(count)
