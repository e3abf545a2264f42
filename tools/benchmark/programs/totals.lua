local read, write, format = io.read, io.write, string.format
io.stdout:setvbuf("full")

local all_units, all_prices = 0, 0.0
for _ = 1, read("*n") do
  local units, price = read("*n", "*n")
  all_units, all_prices = all_units + units, all_prices + price
  write(format("%d %d %f\n", units, all_units, all_prices))
end
