local N = 600
local seed = 1

local function invent(text)
  for i = 1, N do
    seed = (seed * 1103 + 12345) % 1000003
    text[i] = 97 + seed % 4
  end
end

local function compare(a, b, rows)
  for i = 1, N do
    local above, row, letter = rows[i - 1], rows[i], a[i]
    for j = 1, N do
      if letter == b[j] then
        row[j] = above[j - 1] + 1
      else
        local up, left = above[j], row[j - 1]
        row[j] = up >= left and up or left
      end
    end
  end
  return rows[N][N]
end

local rows, first, second, total = {}, {}, {}, 0
for i = 0, N do
  rows[i] = {}
  for j = 0, N do rows[i][j] = 0 end
end
for _ = 1, 120 do
  invent(first)
  invent(second)
  total = total + compare(first, second, rows)
end
print(total)
