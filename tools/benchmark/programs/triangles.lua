local LIMIT = 22500
local found, perimeters = 0, 0
for hypotenuse = 1, LIMIT do
  local short, long = 1, hypotenuse - 1
  while short < long do
    local excess = short * short + long * long - hypotenuse * hypotenuse
    if excess == 0 then
      found = found + 1
      perimeters = perimeters + short + long + hypotenuse
    end
    if excess > 0 then
      long = long - 1
    else
      short = short + 1
    end
  end
end
print(found)
print(perimeters)
