import { fork } from "node:child_process";
import { once } from "node:events";
import { inBench } from "./paths.js";
import { withConnection } from "./postgres.js";
import { median } from "./rounds.js";
import { elapsedMs } from "./timing.js";
import { NODE } from "./tools.js";

const PINGS = 200;

/** Since the proxy started. `roundTrips` has a meaning only while requests come one at a time. */
export type ProxyTotals = Record<"roundTrips" | "chunks" | "heldMs", number>;

export interface DelayingProxy {
  readonly pid: number;
  /** A database's URL by way of the proxy. */
  route(url: string): string;
  totals(): Promise<ProxyTotals>;
}

/** Does the work with a proxy that adds `distance` milliseconds to each round trip to a Postgres server. */
export async function withProxy<T>(
  url: string,
  distance: number,
  work: (proxy: DelayingProxy) => Promise<T>,
): Promise<T> {
  const { hostname, port } = new URL(url);
  const target = [hostname.replace(/^\[|\]$/g, ""), port || "5432", String(distance)];
  const child = fork(inBench("harness/proxy-process.ts"), target, { execPath: NODE, execArgv: ["--no-warnings"] });
  const ended = once(child, "exit").then(() => Promise.reject(new Error("The delaying proxy ended.")));
  const message = async () => (await Promise.race([once(child, "message"), ended]))[0];
  try {
    const host = `127.0.0.1:${await message()}`;
    return await work({
      pid: Number(child.pid),
      route: (databaseUrl) => Object.assign(new URL(databaseUrl), { host }).href,
      totals() {
        child.send("totals");
        return message();
      },
    });
  } finally {
    child.kill();
  }
}

/** The milliseconds that the proxy really adds to a round trip, with no other load. */
export function measureDistance(url: string, distance: number): Promise<number> {
  const ping = (target: string) =>
    withConnection(target, async (sql) => {
      const times: number[] = [];
      while (times.length < PINGS) times.push(await elapsedMs(() => sql`select`));
      return median(times);
    });
  return withProxy(url, distance, async (proxy) => (await ping(proxy.route(url))) - (await ping(url)));
}
