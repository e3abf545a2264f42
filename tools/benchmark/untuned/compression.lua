local SIZE, ROUNDS = 10000, 1300
local A, ZERO, NINE = ("a09"):byte(1, 3)
local text, packed, restored = {}, {}, {}
local seed = 5

local function compose()
  local letter = A
  for i = 1, SIZE do
    seed = (seed * 2011 + 7919) % 999983
    if seed < 300000 then letter = A + seed % 26 end
    text[i] = letter
  end
end

local function encode()
  local i, length = 1, 0
  while i <= SIZE do
    local run = 1
    while run < 9 and i + run <= SIZE and text[i + run] == text[i] do run = run + 1 end
    if run > 1 then
      length = length + 1
      packed[length] = ZERO + run
    end
    length = length + 1
    packed[length] = text[i]
    i = i + run
  end
  return length
end

local function decode(length)
  local i, filled = 1, 0
  while i <= length do
    local run = 1
    if packed[i] >= ZERO and packed[i] <= NINE then
      run = packed[i] - ZERO
      i = i + 1
    end
    for _ = 1, run do
      filled = filled + 1
      restored[filled] = packed[i]
    end
    i = i + 1
  end
end

local total, right = 0, 0
for _ = 1, ROUNDS do
  compose()
  local length = encode()
  decode(length)
  total = total + length
  for i = 1, SIZE do
    if restored[i] == text[i] then right = right + 1 end
  end
end
print(total .. " " .. right)
