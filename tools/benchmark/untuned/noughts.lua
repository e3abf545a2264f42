local GAMES, CELLS = 400, 9
local LINES = { { 1, 2, 3 }, { 4, 5, 6 }, { 7, 8, 9 }, { 1, 4, 7 }, { 2, 5, 8 }, { 3, 6, 9 }, { 1, 5, 9 }, { 3, 5, 7 } }
local board, positions = {}, 0
local seed = 17

local function draw(limit)
  seed = (seed * 2011 + 7919) % 1000003
  return seed % limit
end

local function won(player)
  for i = 1, 8 do
    local line = LINES[i]
    if board[line[1]] == player and board[line[2]] == player and board[line[3]] == player then return true end
  end
  return false
end

local function score(player, free)
  positions = positions + 1
  if won(-player) then return -1 end
  if free == 0 then return 0 end
  local best = -1
  for cell = 1, CELLS do
    if board[cell] == 0 then
      board[cell] = player
      local reply = score(-player, free - 1)
      board[cell] = 0
      if -reply > best then best = -reply end
    end
  end
  return best
end

local total = 0
for _ = 1, GAMES do
  for i = 1, CELLS do board[i] = 0 end
  local cross = draw(CELLS) + 1
  local nought = cross
  while nought == cross do nought = draw(CELLS) + 1 end
  board[cross], board[nought] = 1, -1
  total = total + score(1, 7)
end
print(total)
print(positions)
