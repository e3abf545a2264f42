local count, place = 0, 0

local function extend(text, unopened, unclosed, wanted)
  if unopened == 0 and unclosed == 0 then
    count = count + 1
    if text == wanted then place = count end
    if count % 100000 == 0 then print(text) end
  else
    if unopened > 0 then extend(text .. "(", unopened - 1, unclosed + 1, wanted) end
    if unclosed > 0 then extend(text .. ")", unopened, unclosed - 1, wanted) end
  end
end

for _ = 1, 2 do
  for pairs = 2, 12 do
    extend("", pairs, 0, "(" .. string.rep("()", pairs - 1) .. ")")
    print(place)
  end
end
print(count)
