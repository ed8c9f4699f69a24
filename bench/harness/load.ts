import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { Workload } from "../workloads.js";
import { inBench } from "./paths.js";
import type { Postgres } from "./postgres.js";
import type { DelayingProxy } from "./proxy.js";
import type { Server } from "./server.js";
import { cpuMs, peakMiB, resetPeak } from "./usage.js";

export const CONNECTIONS = 8;

/**
 * One spell of load. Times are in milliseconds, and CPU times are for one request. `delay` is how long the proxy held
 * what was sent to the database, on average.
 */
export type LoadSample = Record<
  "perSecond" | "p50" | "p99" | "serverCpu" | "postgresCpu" | "peakMiB" | "proxyCpu" | "delay",
  number
>;

/** It counts down, since wrk counts up. */
let lastSerial = 0;

export function bodyOf(server: Server, workload: Workload, n: number, serial: number = --lastSerial): string {
  let draws = 0;
  return templateOf(server, workload)
    .replaceAll("@n", String(n))
    .replaceAll("@any", () => String(1 + ((n + 97 * draws++) % workload.highest)))
    .replaceAll("@serial", String(serial));
}

function templateOf({ product }: Server, workload: Workload): string {
  const query = workload.queries[product]?.replace(/\s+/g, " ");
  return `{"query":${JSON.stringify(query)},"variables":${workload.variables(product)}}`;
}

/** Keeps a server busy with wrk. One failed request fails the benchmark. */
export async function load(
  postgres: Postgres,
  server: Server,
  workload: Workload,
  seconds: number,
  proxy?: DelayingProxy,
): Promise<LoadSample> {
  const template = templateOf(server, workload);
  const options = ["-t1", `-c${CONNECTIONS}`, `-d${seconds}s`, "--timeout=30s", `-s${inBench("harness/load.lua")}`];

  const usage = async () => ({
    server: cpuMs(server.pid),
    postgres: await postgres.cpuMs(),
    proxy: proxy ? cpuMs(proxy.pid) : 0,
    ...(proxy ? await proxy.totals() : { chunks: 0, heldMs: 0 }),
  });

  resetPeak(server.pid);
  const before = await usage();
  const { stdout } = await promisify(execFile)("wrk", [...options, server.url, "--", template, `${workload.highest}`]);
  const after = await usage();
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
    proxyCpu: (after.proxy - before.proxy) / requests,
    delay: proxy ? (after.heldMs - before.heldMs) / (after.chunks - before.chunks) : 0,
  };
}
