local seed, throws = 8, 0

local function die()
  seed = (seed * 2011 + 7919) % 999983
  return seed % 6 + 1
end

local function roll()
  throws = throws + 1
  return die() + die()
end

local function play()
  local point = roll()
  if point == 7 or point == 11 then return 1 end
  if point > 3 and point < 12 then
    local sum = roll()
    while sum ~= 7 do
      if sum == point then return 1 end
      sum = roll()
    end
  end
  return 0
end

local wins = 0
for _ = 1, 5200000 do wins = wins + play() end
print(wins .. " " .. throws)
