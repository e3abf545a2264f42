local dear, months = 0, 0
for loan = 1, 180000 do
  local amount, rate, term = 5000 + loan % 97 * 250, (loan % 23 + 2) / 900, (loan % 10 + 1) * 12
  local low, high = 0, amount
  while high - low > 0.01 do
    local payment, owed, month = (low + high) / 2, amount, 0
    while month < term and owed > 0 do
      owed = owed + owed * rate - payment
      month = month + 1
    end
    months = months + month
    if owed > 0 then low = payment else high = payment end
  end
  if high * term > amount * 1.5 then dear = dear + 1 end
end
print(dear)
print(months)
