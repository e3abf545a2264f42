local function name(digit)
  local word
  if digit == 0 then word = "zero" end
  if digit == 1 then word = "one" end
  if digit == 2 then word = "two" end
  if digit == 3 then word = "three" end
  if digit == 4 then word = "four" end
  if digit == 5 then word = "five" end
  if digit == 6 then word = "six" end
  if digit == 7 then word = "seven" end
  if digit == 8 then word = "eight" end
  if digit == 9 then word = "nine" end
  return word
end

local function spell(rest)
  local word = name(rest % 10)
  if rest < 10 then return word, word end
  local forwards, backwards = spell(math.floor(rest / 10))
  return forwards .. " " .. word, word .. " " .. backwards
end

local alike = 0
for number = 1, 600000 do
  local said, reversed = spell(number)
  if said == reversed then alike = alike + 1 end
  if number % 98765 == 0 then print(said) end
end
print(alike)
