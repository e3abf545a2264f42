local A = string.byte("a")
local nodes, used = {}, 0
local seed = 17

local function draw(limit)
  seed = (seed * 2011 + 7919) % 1000003
  return seed % limit
end

local function descend(at, letter)
  local link = nodes[at].child
  while link ~= 0 and nodes[link].letter ~= letter do link = nodes[link].sibling end
  if link == 0 then
    used = used + 1
    link = used
    local node = nodes[link]
    node.letter, node.ends, node.child, node.sibling = letter, false, 0, nodes[at].child
    nodes[at].child = link
  end
  return link
end

local function count(at)
  local words = nodes[at].ends and 1 or 0
  local link = nodes[at].child
  while link ~= 0 do
    words = words + count(link)
    link = nodes[link].sibling
  end
  return words
end

for i = 0, 40000 do nodes[i] = { letter = 0, ends = false, child = 0, sibling = 0 } end
local total = 0
for _ = 1, 150 do
  used, nodes[0].child = 0, 0
  for _ = 1, 5000 do
    local at = 0
    for _ = 1, 2 + draw(6) do at = descend(at, A + draw(10)) end
    nodes[at].ends = true
  end
  total = total + count(0)
end
print(total)
