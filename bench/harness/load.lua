-- Arguments: a request's body, with @n, @any and @serial to fill in, and the highest value to draw.
local template, highest, thread
local values = setmetatable({ serial = 0 }, { __index = function() return math.random(highest) end })
local headers = { ["content-type"] = "application/json" }
failed = 0

function setup(only) thread = only end

function init(args) template, highest = args[1], tonumber(args[2]) end

function request()
  values.n, values.serial = math.random(highest), values.serial + 1
  return wrk.format("POST", nil, headers, (template:gsub("@(%a+)", values)))
end

function response(status, _, body)
  if status ~= 200 or body:find('"errors":', 1, true) then failed = failed + 1 end
end

function done(summary, latency)
  local lost = summary.errors.connect + summary.errors.read + summary.errors.write + summary.errors.timeout
  print(string.format('{"requests":%d,"failed":%d,"seconds":%f,"p50":%f,"p99":%f}',
    summary.requests, thread:get("failed") + lost, summary.duration / 1e6,
    latency:percentile(50) / 1e3, latency:percentile(99) / 1e3))
end
