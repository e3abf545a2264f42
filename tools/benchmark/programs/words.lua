local byte = string.byte
local text = io.read("*a")
local letters, lines, words, digits, inside = {}, 0, 0, 0, false
for i = 1, 26 do letters[i] = 0 end

for i = 1, #text do
  local c = byte(text, i)
  if c == 32 or c == 10 then
    inside = false
    if c == 10 then lines = lines + 1 end
  else
    if not inside then words, inside = words + 1, true end
    if c >= 97 and c <= 122 then
      letters[c - 96] = letters[c - 96] + 1
    elseif c >= 65 and c <= 90 then
      letters[c - 64] = letters[c - 64] + 1
    elseif c >= 48 and c <= 57 then
      digits = digits + 1
    end
  end
end

print(lines)
print(words)
print(digits)
for i = 1, 26 do print(letters[i]) end
