local N, STEP = 40, 0.001
local x, y, vx, vy, mass = {}, {}, {}, {}, {}
for i = 1, N do
  x[i], y[i], vx[i], vy[i], mass[i] = i + 0.0, i * i / 40, 0.0, 0.0, 1 + i / 10
end

for _ = 1, 200000 do
  for i = 1, N do
    local xi, yi, vxi, vyi, mi = x[i], y[i], vx[i], vy[i], mass[i]
    for j = i + 1, N do
      local dx, dy, mj = x[j] - xi, y[j] - yi, mass[j]
      local force = STEP / (dx * dx + dy * dy + 0.5)
      vxi = vxi + dx * mj * force
      vyi = vyi + dy * mj * force
      vx[j] = vx[j] - dx * mi * force
      vy[j] = vy[j] - dy * mi * force
    end
    vx[i], vy[i] = vxi, vyi
  end
  for i = 1, N do
    x[i] = x[i] + vx[i] * STEP
    y[i] = y[i] + vy[i] * STEP
  end
end

local sum = 0
for i = 1, N do sum = sum + x[i] * x[i] + y[i] * y[i] end
print(string.format("%f", sum))
