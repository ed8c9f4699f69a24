import type { Workload } from "../workloads.js";
import { bodyOf } from "./load.js";
import type { DelayingProxy } from "./proxy.js";
import type { Server } from "./server.js";

/** Far enough that what a server sends without waiting has all been sent before the first answer comes. */
export const COUNTING_DISTANCE = 10;

/**
 * How many times a request waits for the database, for a server that reaches it through the proxy. The fewest of
 * several counts, since connecting and preparing take further trips.
 */
export async function countRoundTrips(proxy: DelayingProxy, server: Server, workload: Workload): Promise<number> {
  const counts: number[] = [];
  while (counts.length < 4) {
    const before = await proxy.totals();
    await server.post(bodyOf(server, workload, 1));
    counts.push((await proxy.totals()).roundTrips - before.roundTrips);
  }
  return Math.min(...counts);
}
