local N = 120

local function matrix()
  local m = {}
  for i = 1, N do m[i] = {} end
  return m
end

local function fill(m, start)
  for i = 1, N do
    local row = m[i]
    for j = 1, N do row[j] = (start + (i - 1) * 7 + (j - 1) * 3) % 19 end
  end
end

local function multiply(a, b, c)
  for i = 1, N do
    local ai, ci = a[i], c[i]
    for j = 1, N do
      local sum = 0
      for k = 1, N do sum = sum + ai[k] * b[k][j] end
      ci[j] = sum
    end
  end
end

local a, b, c, trace = matrix(), matrix(), matrix(), 0
for round = 1, 250 do
  fill(a, round)
  fill(b, trace)
  multiply(a, b, c)
  trace = 0
  for i = 1, N do trace = trace + c[i][i] end
  print(trace)
end
