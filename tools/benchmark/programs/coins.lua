local found = 0

local function pay(owed, coin)
  if owed == 0 then
    found = found + 1
    return
  end
  if coin <= owed then pay(owed - coin, coin) end
  if coin > 1 then pay(owed, coin / 2) end
end

for amount = 1, 160 do pay(amount, 32) end
print(found)
