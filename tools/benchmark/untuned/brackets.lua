local made, found = 0, 0

local function extend(text, opened, closed)
  if closed == 10 then
    made = made + 1
    if text == "(()(()))((()())())()" then found = found + 1 end
    if made % 100000 == 0 then print(text) end
  else
    if opened < 10 then extend(text .. "(", opened + 1, closed) end
    if closed < opened then extend(text .. ")", opened, closed + 1) end
  end
end

for _ = 1, 40 do extend("", 0, 0) end
print(made)
print(found)
