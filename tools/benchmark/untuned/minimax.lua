local GAMES = 99
local LINES = { { 1, 2, 3 }, { 4, 5, 6 }, { 7, 8, 9 }, { 1, 4, 7 }, { 2, 5, 8 }, { 3, 6, 9 }, { 1, 5, 9 }, { 3, 5, 7 } }
local board, positions = { " ", " ", " ", " ", " ", " ", " ", " ", " " }, 0

local function won(mark)
  for i = 1, 8 do
    local line = LINES[i]
    if board[line[1]] == mark and board[line[2]] == mark and board[line[3]] == mark then return true end
  end
  return false
end

local function score(player, rival, empty)
  positions = positions + 1
  if won(rival) then return -1 end
  if empty == 0 then return 0 end
  local best = -1
  for cell = 1, 9 do
    if board[cell] == " " then
      board[cell] = player
      local reply = score(rival, player, empty - 1)
      board[cell] = " "
      if -reply > best then best = -reply end
    end
  end
  return best
end

local total = 0
for game = 0, GAMES - 1 do
  local opening = game % 9 + 1
  board[opening] = "X"
  total = total + score("O", "X", 8)
  board[opening] = " "
end
print(total)
print(positions)
