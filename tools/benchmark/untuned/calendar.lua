local YEARS = 33000
local NAMES = {
  "January", "February", "March", "April", "May", "June",
  "July", "August", "September", "October", "November", "December",
}
local LENGTHS = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 }
local write = io.write

local function days_in(year, month)
  if month == 2 and year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0) then return 29 end
  return LENGTHS[month]
end

local function show(year, month, weekday)
  write(NAMES[month], " ", year, "\n", string.rep(" ", 3 * weekday))
  local days = days_in(year, month)
  for day = 1, days do
    if day < 10 then write(" ") end
    weekday = (weekday + 1) % 7
    write(day, (weekday == 0 or day == days) and "\n" or " ")
  end
  return weekday
end

local weekday = 1
for year = 1, YEARS do
  for month = 1, 12 do weekday = show(year, month, weekday) end
end
