local floor, mirrored, divided = math.floor, 0, 0
for number = 1, 12000000 do
  local rest, reversed, sum = number, 0, 0
  while rest > 0 do
    local digit = rest % 10
    rest, reversed, sum = floor(rest / 10), reversed * 10 + digit, sum + digit
  end
  if reversed == number then mirrored = mirrored + 1 end
  if number % sum == 0 then divided = divided + 1 end
end
print(mirrored)
print(divided)
