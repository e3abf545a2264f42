local TERMS, ROUNDS = 20, 2500
-- One array for each field, to spare the collector.
local powers, coefficients, nexts = {}, {}, {}
local used, seed = 0, 7

local function draw(limit)
  seed = (seed * 2011 + 7919) % 999983
  return seed % limit
end

local function create(power, coefficient, following)
  used = used + 1
  powers[used], coefficients[used], nexts[used] = power, coefficient, following
  return used
end

local function add(head, power, coefficient)
  local before, at = head, nexts[head]
  while at ~= 0 and powers[at] > power do before, at = at, nexts[at] end
  if at ~= 0 and powers[at] == power then
    coefficients[at] = coefficients[at] + coefficient
  else
    nexts[before] = create(power, coefficient, at)
  end
end

local function invent()
  local head = create(0, 0, 0)
  for _ = 1, TERMS do
    local power = draw(200)
    add(head, power, draw(9) + 1)
  end
  return head
end

local function multiply(left, right)
  local head = create(0, 0, 0)
  local a = nexts[left]
  while a ~= 0 do
    local b = nexts[right]
    while b ~= 0 do
      add(head, powers[a] + powers[b], coefficients[a] * coefficients[b])
      b = nexts[b]
    end
    a = nexts[a]
  end
  return head
end

local sum = 0
for _ = 1, ROUNDS do
  used = 0
  local left = invent()
  local right = invent()
  local at = nexts[multiply(left, right)]
  while at ~= 0 do
    sum = (sum * 31 + coefficients[at] + powers[at]) % 1000003
    at = nexts[at]
  end
end
print(sum)
