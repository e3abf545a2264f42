local LENGTH, SHORT, PATTERNS = 200000, 7, 180
local BASES = { string.byte("ACGT", 1, 4) }
local seed = 11

local function invent(text, length)
  for i = 1, length do
    seed = (seed * 1103 + 12345) % 1000003
    text[i] = BASES[math.floor(seed / 250001) + 1]
  end
end

local function prepare(pattern, borders)
  local matched = 0
  borders[1] = 0
  for i = 2, SHORT do
    while matched > 0 and pattern[i] ~= pattern[matched + 1] do matched = borders[matched] end
    if pattern[i] == pattern[matched + 1] then matched = matched + 1 end
    borders[i] = matched
  end
end

local function search(text, pattern, borders)
  local matched, found = 0, 0
  for i = 1, LENGTH do
    while matched > 0 and text[i] ~= pattern[matched + 1] do matched = borders[matched] end
    if text[i] == pattern[matched + 1] then matched = matched + 1 end
    if matched == SHORT then found, matched = found + 1, borders[SHORT] end
  end
  return found
end

local text, pattern, borders, found = {}, {}, {}, 0
invent(text, LENGTH)
for _ = 1, PATTERNS do
  invent(pattern, SHORT)
  prepare(pattern, borders)
  found = found + search(text, pattern, borders)
end
print(found)
