local N, FAR = 770, 1000000

local function fill(distance)
  local seed = 1
  for i = 1, N do
    local row = {}
    for j = 1, N do
      seed = (seed * 1103 + 12345) % 1000003
      if i == j then
        row[j] = 0
      elseif seed < 100000 then
        row[j] = math.floor(seed / 100) + 1
      else
        row[j] = FAR
      end
    end
    distance[i] = row
  end
end

local function shorten(distance)
  for k = 1, N do
    local via = distance[k]
    for i = 1, N do
      local row = distance[i]
      for j = 1, N do
        if row[k] + via[j] < row[j] then row[j] = row[k] + via[j] end
      end
    end
  end
end

local distance, sum = {}, 0
fill(distance)
shorten(distance)
for i = 1, N do
  for j = 1, N do sum = (sum * 31 + distance[i][j]) % 1000003 end
end
print(sum)
