local steps, tiny = 480 * 20000, 1e-9
local terms, high = 0, 0
for step = 1, steps do
  local angle = 6.28 * step / steps
  local term, sum, order = angle, angle, 1
  while term > tiny or term < -tiny do
    order = order + 2
    term = -term * (angle * angle) / (order * (order - 1))
    sum = sum + term
    terms = terms + 1
  end
  if sum > 0.5 then high = high + 1 end
end
print(high)
print(terms)
