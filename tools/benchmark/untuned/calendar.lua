local YEARS = 21000
local DAYS = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 }
local write = io.write
local weekday = 1

local function show(year, month)
  local last = DAYS[month]
  if month == 2 and year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0) then last = 29 end
  write(month, "/", year, "\n", string.rep(" ", 3 * weekday))
  for day = 1, last do
    write(day < 10 and "  " or " ", day)
    weekday = weekday + 1
    if weekday == 7 then weekday = 0 end
    if weekday == 0 or day == last then write("\n") end
  end
end

for year = 1, YEARS do
  for month = 1, 12 do show(year, month) end
end
