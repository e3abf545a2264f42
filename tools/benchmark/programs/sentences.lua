local seed = 7

local function draw(limit)
  seed = (seed * 1103 + 12345) % 1000003
  return seed % limit
end

local function compose()
  local text = "Once upon a time it ran"
  for _ = 1, draw(10) do
    local choice = draw(3)
    if choice == 0 then
      text = text .. " over the hills"
    elseif choice == 1 then
      text = text .. " through the forest"
    else
      text = text .. " along the river"
    end
  end
  return text .. "."
end

local motto = "Once upon a time it ran over the hills along the river through the forest."
local previous, repeats, mottoes = "", 0, 0
for _ = 1, 1000000 do
  local sentence = compose()
  if sentence == previous then repeats = repeats + 1 end
  if sentence == motto then mottoes = mottoes + 1 end
  previous = sentence
end
print(repeats)
print(mottoes)
