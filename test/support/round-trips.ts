import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { afterAll } from "vitest";

/** How long a client must be silent to be taken as waiting. */
const QUIET_MS = 30;

const stops: (() => unknown)[] = [];
afterAll(() => {
  for (const stop of stops) stop();
});

/**
 * A proxy to Postgres that counts how often its clients wait. It holds answers until all are in and the client is
 * silent, so what is sent without waiting is one round trip however fast either side is.
 */
export async function createRoundTripCounter(databaseUrl: string) {
  const target = new URL(databaseUrl);
  let roundTrips = 0;
  const server = createServer({ noDelay: true }, (client) => {
    const postgres = connect({ host: target.hostname, port: Number(target.port || 5432), noDelay: true });
    for (const socket of [client, postgres]) {
      stops.push(() => socket.destroy());
      socket.on("error", () => socket.destroy()).on("close", () => (socket === client ? postgres : client).end());
    }
    relay(client, postgres, () => roundTrips++);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  stops.push(() => server.close());

  const url = new URL(databaseUrl);
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  url.searchParams.set("sslmode", "disable");

  /** The round trips during `work`, on all connections. Logging in is not counted. */
  async function count(work: () => unknown) {
    const before = roundTrips;
    await work();
    return roundTrips - before;
  }

  return { url: url.href, count };
}

function relay(client: Socket, postgres: Socket, onRoundTrip: () => void) {
  const [requestsIn, answersIn] = [messageTypes(), messageTypes()];
  const held: Buffer[] = [];
  let isLoggedIn = false;
  let isAnswered = true;
  /** Each Query and each Sync is owed one ReadyForQuery. */
  let owed = 0;
  let moves = 0;

  function releaseWhenQuiet() {
    const move = ++moves;
    const release = () => {
      if (move !== moves || owed > 0 || held.length === 0) return;
      isAnswered = true;
      client.write(Buffer.concat(held.splice(0)));
    };
    // After a stall, timers run before sockets are read.
    setTimeout(() => setImmediate(release), QUIET_MS);
  }

  client.on("data", (chunk: Buffer) => {
    postgres.write(chunk);
    if (!isLoggedIn) return;
    const types = requestsIn(chunk);
    const isGoodbye = types.join() === "X";
    if (isAnswered && !isGoodbye) onRoundTrip();
    isAnswered = false;
    owed += types.filter((type) => type === "Q" || type === "S").length;
    releaseWhenQuiet();
  });

  postgres.on("data", (chunk: Buffer) => {
    const ready = answersIn(chunk).filter((type) => type === "Z").length;
    if (isLoggedIn) {
      owed -= ready;
      held.push(chunk);
      releaseWhenQuiet();
    } else {
      isLoggedIn = ready > 0;
      client.write(chunk);
    }
  });
}

/** Reads one direction of Postgres' protocol, and gives the type of each message that a chunk completes. */
function messageTypes() {
  let rest = Buffer.alloc(0);
  return (chunk: Buffer) => {
    const types: string[] = [];
    rest = Buffer.concat([rest, chunk]);
    while (rest.length >= 5 && rest.length > rest.readInt32BE(1)) {
      types.push(rest.toString("latin1", 0, 1));
      rest = rest.subarray(1 + rest.readInt32BE(1));
    }
    return types;
  };
}
