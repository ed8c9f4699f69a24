import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Workload } from "../workloads.js";
import { inBench } from "./paths.js";
import type { Postgres } from "./postgres.js";
import type { Server } from "./server.js";
import { cpuMs, peakMiB, resetPeak } from "./usage.js";

export const CONNECTIONS = 8;

/** One spell of load. Times are in milliseconds, and CPU times are for one request. */
export type LoadSample = Record<"perSecond" | "p50" | "p99" | "serverCpu" | "postgresCpu" | "peakMiB", number>;

export function bodyOf(server: Server, workload: Workload, n: number): string {
  return JSON.stringify({ query: workload.queries[server.product], variables: { n } });
}

/** Keeps a server busy with wrk. One failed request fails the benchmark. */
export async function load(
  postgres: Postgres,
  server: Server,
  workload: Workload,
  seconds: number,
): Promise<LoadSample> {
  const prefix = bodyOf(server, workload, 0).slice(0, -"0}}".length);
  const options = ["-t1", `-c${CONNECTIONS}`, `-d${seconds}s`, "--timeout=30s", `-s${inBench("harness/load.lua")}`];

  resetPeak(server.pid);
  const before = { server: cpuMs(server.pid), postgres: await postgres.cpuMs() };
  const { stdout } = await promisify(execFile)("wrk", [...options, server.url, "--", prefix, `${workload.highest}`]);
  const after = { server: cpuMs(server.pid), postgres: await postgres.cpuMs() };
  // wrk leaves its last requests under way. One more waits behind them, so they take no time from the next server.
  await server.post(bodyOf(server, workload, 1));

  const { requests, failed, seconds: elapsed, p50, p99 } = JSON.parse(stdout.slice(stdout.lastIndexOf("{")));
  if (failed > 0) throw new Error(`${server.label} failed ${failed} of ${requests} ${workload.name} requests.`);
  return {
    perSecond: requests / elapsed,
    p50,
    p99,
    serverCpu: (after.server - before.server) / requests,
    postgresCpu: (after.postgres - before.postgres) / requests,
    peakMiB: peakMiB(server.pid),
  };
}
