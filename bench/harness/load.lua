-- Arguments: a request's body up to the value of its one variable, and the highest value to give that.
local prefix, highest, thread
local headers = { ["content-type"] = "application/json" }
failed = 0

function setup(only) thread = only end

function init(args) prefix, highest = args[1], tonumber(args[2]) end

function request()
  return wrk.format("POST", nil, headers, prefix .. math.random(highest) .. "}}")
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
