local function take(rest, text, value, letters)
  while rest >= value do rest, text = rest - value, text .. letters end
  return rest, text
end

local found = 0
for _ = 1, 600 do
  for number = 1, 3999 do
    local rest, text = take(number, "", 1000, "M")
    rest, text = take(rest, text, 500, "D")
    rest, text = take(rest, text, 100, "C")
    rest, text = take(rest, text, 50, "L")
    rest, text = take(rest, text, 10, "X")
    rest, text = take(rest, text, 5, "V")
    text = select(2, take(rest, text, 1, "I"))
    if text == "MDCLXVI" then found = found + 1 end
  end
end
print(found)
