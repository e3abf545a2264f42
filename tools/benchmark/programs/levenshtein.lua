local LENGTH, PAIRS = 1000, 170
local seed = 1

local function invent(text)
  for i = 1, LENGTH do
    seed = (seed * 1103 + 12345) % 1000003
    text[i] = 97 + seed % 8
  end
end

local function distance(first, second)
  local above, row = {}, {}
  for j = 0, LENGTH do above[j] = j end
  for i = 1, LENGTH do
    row[0] = i
    for j = 1, LENGTH do
      local least = above[j - 1]
      if first[i] ~= second[j] then least = least + 1 end
      row[j] = math.min(least, above[j] + 1, row[j - 1] + 1)
    end
    for j = 0, LENGTH do above[j] = row[j] end
  end
  return above[LENGTH]
end

local first, second, total = {}, {}, 0
for _ = 1, PAIRS do
  invent(first)
  invent(second)
  total = total + distance(first, second)
end
print(total)
