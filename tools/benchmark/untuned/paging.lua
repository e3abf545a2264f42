local FRAMES, PAGES = 256, 4096
local head, home = { page = 0 }, {}
head.before, head.after = head, head

local function unlink(frame)
  frame.before.after = frame.after
  frame.after.before = frame.before
end

local function promote(frame)
  frame.before, frame.after = head, head.after
  head.after.before = frame
  head.after = frame
end

local function touch(page)
  local frame = home[page]
  local fault = not frame
  if fault then
    frame = head.before
    home[frame.page] = false
    frame.page = page
    home[page] = frame
  end
  unlink(frame)
  promote(frame)
  return fault
end

for page = 0, PAGES do home[page] = false end
for _ = 1, FRAMES do promote({ page = 0, before = head, after = head }) end
local seed, faults = 9, 0
for _ = 1, 22000000 do
  seed = (seed * 1103 + 12345) % 1000003
  local page = seed < 850000 and seed % 200 + 1 or seed % PAGES + 1
  if touch(page) then faults = faults + 1 end
end
print(faults)
