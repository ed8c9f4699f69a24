// A TCP proxy that makes a database seem far away. Node runs this file as it is, so it imports only types from others.
import { type AddressInfo, connect, createServer } from "node:net";
import type { ProxyTotals } from "./proxy.js";

const [host, port, distance] = process.argv.slice(2);

/** Timers count whole milliseconds. Sending what is due within half of one keeps the mean true, with no spinning. */
const TOLERANCE_MS = 0.5;

const held: { since: number; send(): void }[] = [];
const totals = { roundTrips: 0, chunks: 0, heldMs: 0 } satisfies ProxyTotals;
let timerIsSet = false;

function sendWhatIsDue(): void {
  const now = performance.now();
  for (let first = held[0]; first; first = held[0]) {
    const left = first.since + Number(distance) - now;
    if (left > TOLERANCE_MS) {
      if (!timerIsSet) setTimeout(onTimer, Math.round(left));
      timerIsSet = true;
      return;
    }
    held.shift();
    totals.chunks++;
    totals.heldMs += now - first.since;
    first.send();
  }
}

function onTimer(): void {
  timerIsSet = false;
  sendWhatIsDue();
}

/** The whole delay falls on the way to the database, which takes half as many timers. */
function hold(send: () => void): void {
  held.push({ since: performance.now(), send });
  sendWhatIsDue();
}

const proxy = createServer({ noDelay: true, allowHalfOpen: true }, (client) => {
  const database = connect({ host, port: Number(port), noDelay: true });
  // What is sent after the answer to trip n belongs to trip n + 1, so whatever is sent together counts once.
  let answering = 0;
  client.on("data", (chunk) => {
    const trip = totals.roundTrips + 1;
    hold(() => {
      answering = trip;
      database.write(chunk);
    });
  });
  database.on("data", (chunk) => {
    totals.roundTrips = Math.max(totals.roundTrips, answering);
    client.write(chunk);
    sendWhatIsDue();
  });
  client.on("end", () => hold(() => database.end())).on("error", () => database.destroy());
  database.on("end", () => client.end()).on("error", () => client.destroy());
});

proxy.listen(0, "127.0.0.1", () => process.send?.((proxy.address() as AddressInfo).port));
process.on("message", () => process.send?.(totals)).on("disconnect", () => process.exit());
