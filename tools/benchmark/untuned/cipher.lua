local LENGTH, KEY, LETTERS, ROUNDS = 2000, 7, 26, 22000
local A, E, I, O, U, Z, BIG_A, BIG_Z = string.byte("aeiouzAZ", 1, 8)
local seed = 17

local function draw(limit)
  seed = (seed * 2011 + 7919) % 1000003
  return seed % limit
end

local function encipher(text, key)
  local k = 1
  for i = 1, LENGTH do
    local c, first = text[i], 0
    if c >= A and c <= Z then
      first = A
    elseif c >= BIG_A and c <= BIG_Z then
      first = BIG_A
    end
    if first ~= 0 then
      text[i] = first + (c - first + key[k]) % LETTERS
      k = k + 1
      if k > KEY then k = 1 end
    end
  end
end

local function count_vowels(text)
  local vowels = 0
  for i = 1, LENGTH do
    local c = text[i]
    if c == A or c == E or c == I or c == O or c == U then vowels = vowels + 1 end
  end
  return vowels
end

local phrase = "The quick brown Fox jumps over a lazy Dog. "
local text, key, vowels = {}, {}, 0
for i = 1, LENGTH do text[i] = phrase:byte((i - 1) % 43 + 1) end
for _ = 1, ROUNDS do
  for i = 1, KEY do key[i] = draw(LETTERS) end
  encipher(text, key)
  vowels = vowels + count_vowels(text)
end
print(vowels)
