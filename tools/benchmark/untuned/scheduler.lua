local JOBS, TURNS = 1000, 2500000
local floor = math.floor
local heap, size, seed = {}, 0, 6

local function delay()
  seed = (seed * 2011 + 7919) % 999983
  return floor(seed / 100) + 1
end

local function push(item)
  size = size + 1
  local at = size
  while at > 1 and heap[floor(at / 2)].due > item.due do
    heap[at] = heap[floor(at / 2)]
    at = floor(at / 2)
  end
  heap[at] = item
end

local function pop()
  local first, last = heap[1], heap[size]
  size = size - 1
  local at, child = 1, 2
  while child <= size do
    if child < size and heap[child + 1].due < heap[child].due then child = child + 1 end
    if heap[child].due >= last.due then break end
    heap[at] = heap[child]
    at, child = child, child * 2
  end
  heap[at] = last
  return first
end

while size < JOBS do push({ due = delay(), owner = size }) end
local sum = 0
for _ = 1, TURNS do
  local item = pop()
  sum = (sum * 31 + item.owner) % 1000003
  item.due = item.due + delay()
  push(item)
end
print(sum)
