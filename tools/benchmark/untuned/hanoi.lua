local DISCS, GAMES = 16, 330
local peg, height, landed = { {}, {}, {} }, { DISCS, 0, 0 }, { 0, 0, 0 }

local function move(source, target)
  local disc = peg[source][height[source]]
  height[source] = height[source] - 1
  height[target] = height[target] + 1
  peg[target][height[target]] = disc
  landed[target] = landed[target] + disc
end

local function transfer(count, source, target, spare)
  if count > 0 then
    transfer(count - 1, source, spare, target)
    move(source, target)
    transfer(count - 1, spare, target, source)
  end
end

for i = 1, DISCS do peg[1][i] = DISCS + 1 - i end
local source, target, spare = 1, 2, 3
for _ = 1, GAMES do
  transfer(DISCS, source, target, spare)
  source, target, spare = target, spare, source
end
for i = 1, 3 do print(landed[i]) end
