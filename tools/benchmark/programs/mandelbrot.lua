local SIZE, LIMIT = 2000, 200

local function escape(x, y)
  local re, im, steps = 0, 0, 0
  while steps < LIMIT and re * re + im * im <= 4 do
    re, im = re * re - im * im + x, 2 * re * im + y
    steps = steps + 1
  end
  return steps
end

local inside, total, gap, y = 0, 0, 0.0015, -1.5
for _ = 1, SIZE do
  local x = -2
  for _ = 1, SIZE do
    local steps = escape(x, y)
    total = total + steps
    if steps == LIMIT then inside = inside + 1 end
    x = x + gap
  end
  y = y + gap
end
print(inside)
print(total)
