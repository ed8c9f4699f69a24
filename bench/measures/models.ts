import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Measure } from "../harness/bench.js";
import { FIRST_QUERY, FIRST_TABLES, writeLargeApp } from "../harness/large-app.js";
import { inBench } from "../harness/paths.js";
import { alternate } from "../harness/rounds.js";
import { withServers } from "../harness/server.js";
import { peakMiB } from "../harness/usage.js";
import { growthReport } from "./growth.js";

const MODELS = [3, 30, 300] as const;

/** From launching `hasmany serve` to its first answer. */
export const startUp: Measure = async ({ postgres, rounds, profile }) => {
  const databaseUrl = await postgres.database(FIRST_TABLES);
  const costs = await alternate(await Promise.all(MODELS.map(writeLargeApp)), rounds, (folder) => {
    const start = performance.now();
    const launch = { product: "hasmany", databaseUrl, schema: join(folder, "index.ts"), profile } as const;
    return withServers([launch], async ([server]) => {
      await server.post(JSON.stringify({ query: FIRST_QUERY }));
      return { ms: performance.now() - start, MiB: peakMiB(server.pid) };
    });
  });
  return growthReport("Starting", "Models", MODELS, costs);
};

export const typeCheck: Measure = async ({ rounds }) => {
  const costs = await alternate(await Promise.all(MODELS.map(writeLargeApp)), rounds, async (folder) => {
    const start = performance.now();
    const tsc = inBench("../node_modules/.bin/tsc");
    const { status, stdout } = spawnSync(tsc, ["-p", folder, "--extendedDiagnostics"], { encoding: "utf8" });
    if (status !== 0) throw new Error(`The generated app does not type-check.\n${stdout?.slice(0, 2000)}`);
    return { ms: performance.now() - start, MiB: Number(/Memory used:\s+(\d+)K/.exec(stdout)?.[1]) / 1024 };
  });
  return growthReport("Type-checking", "Models", MODELS, costs);
};
