local LENGTH, SIZE, MOTIFS = 50000, 6, 620
local BASES = { string.byte("ACGT", 1, 4) }
local border = { 0 }
local seed = 17

local function draw(limit)
  seed = (seed * 2011 + 7919) % 1000003
  return seed % limit
end

local function invent(text, count)
  for i = 1, count do text[i] = BASES[draw(4) + 1] end
end

local function prepare(motif)
  local k = 0
  for i = 2, SIZE do
    while k > 0 and motif[i] ~= motif[k + 1] do k = border[k] end
    if motif[i] == motif[k + 1] then k = k + 1 end
    border[i] = k
  end
end

local function search(strand, motif)
  local k, found = 0, 0
  for i = 1, LENGTH do
    while k > 0 and strand[i] ~= motif[k + 1] do k = border[k] end
    if strand[i] == motif[k + 1] then k = k + 1 end
    if k == SIZE then found, k = found + 1, border[k] end
  end
  return found
end

local strand, motif, found = {}, {}, 0
invent(strand, LENGTH)
for _ = 1, MOTIFS do
  invent(motif, SIZE)
  prepare(motif)
  found = found + search(strand, motif)
end
print(found)
