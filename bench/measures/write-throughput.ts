import { join } from "node:path";
import type { Bench, Measure } from "../harness/bench.js";
import { WRITE_TABLES } from "../harness/data.js";
import { inBench } from "../harness/paths.js";
import { measureDistance, withProxy } from "../harness/proxy.js";
import { against, type Entry, race } from "../harness/race.js";
import { COUNTING_DISTANCE, countRoundTrips } from "../harness/round-trips.js";
import { type Launch, withServers } from "../harness/server.js";
import { type Column, figure, loadTable, spread, type Target, table } from "../report/report.js";
import type { Product } from "../workloads.js";
import { WRITERS, WRITES, type Write } from "../write-workloads.js";
import { refill, requireEqualWrites } from "./write-tables.js";

/** A write runs more code than a read, and at these rates V8 takes some ten seconds to compile it. */
const WARM_UPS = 3;

/** The least throughput of a single-row write against PostGraphile's, by distance. */
const TARGETS: Readonly<Record<number, number>> = { 0: 1.5, 2: 1.2 };
const SINGLE_ROW = ["create", "update"];

/** One workload, and who runs it. */
interface Contest {
  readonly write: Write;
  readonly launches: readonly Launch[];
}

export const writeThroughput: Measure = async (bench) => {
  const databaseUrl = await bench.postgres.database(WRITE_TABLES);
  const contests = writeContests(bench).map(({ write, products }) => {
    const schema = inBench(write.withRules ? "schema/writes-with-rules.ts" : "schema/writes.ts");
    return { write, launches: products.map((product) => ({ product, databaseUrl, schema })) };
  });
  const roundTrips = await checkAndCount(databaseUrl, contests);
  const tripsColumn: Column = ["Round trips", ({ workload, label }) => String(roundTrips.get(`${workload} ${label}`))];

  const tables: string[] = [];
  const targets: Target[] = [];
  for (const distance of bench.distances) {
    const place = distance === 0 ? "local" : `${distance} ms away`;
    const added = distance > 0 && figure(await measureDistance(databaseUrl, distance));
    const plain: Entry[][] = [];
    const withRules: Entry[][] = [];
    for (const { write, launches } of contests) {
      const profile = bench.profile && join(bench.profile, `${write.name}-${distance}ms`);
      const options = { sameData: false, distance, warmUps: WARM_UPS, beforeTurn: () => refill(databaseUrl) };
      (write.withRules ? withRules : plain).push(await race({ ...bench, profile }, launches, write, options));
    }

    tables.push(`#### Database ${place}`);
    if (added) tables.push(`With no load, the proxy adds ${added} ms to a round trip.`);
    if (plain.length > 0) tables.push(loadTable(plain.flat(), [tripsColumn]), ...ratioTables(plain));
    if (withRules.length > 0) {
      tables.push(
        "With row rules, a validation, a counter cache and a touch:",
        loadTable(withRules.flat(), [tripsColumn]),
      );
    }
    targets.push(...plain.flatMap((entries) => targetsOf(entries, TARGETS[distance], place)));
  }
  return { title: "Write throughput", tables, targets };
};

/** The chosen writes that any of the chosen servers can run. */
export function writeContests({ writes, servers }: Bench): { write: Write; products: Product[] }[] {
  return writes.flatMap((name) => {
    const write = WRITES[name];
    const products = servers.filter((product) => (write.withRules ? product === "hasmany" : WRITERS.includes(product)));
    return products.length > 0 ? [{ write, products }] : [];
  });
}

/** Holds every server to what the floor answers and stores. Gives the round trips by workload and server. */
function checkAndCount(url: string, contests: readonly Contest[]): Promise<Map<string, number>> {
  return withProxy(url, COUNTING_DISTANCE, async (proxy) => {
    const databaseUrl = proxy.route(url);
    const roundTrips = new Map<string, number>();
    for (const { write, launches } of contests) {
      console.error(`Checking ${write.name}`);
      const others = launches
        .filter(({ product }) => product !== "floor")
        .map((launch) => ({ ...launch, databaseUrl }));
      await withServers([{ product: "floor", databaseUrl }, ...others], async ([floor, ...servers]) => {
        await requireEqualWrites(url, floor, servers, write);
        for (const server of [floor, ...servers]) {
          roundTrips.set(`${write.name} ${server.label}`, await countRoundTrips(proxy, server, write));
        }
      });
    }
    return roundTrips;
  });
}

function ratioTables(races: readonly (readonly Entry[])[]): string[] {
  const rows = WRITERS.filter((peer) => peer !== "hasmany" && against(races[0] ?? [], peer).length > 0).map((peer) => [
    peer,
    ...races.map((entries) => spread(against(entries, peer), "×")),
  ]);
  const head = ["hasmany's throughput against", ...races.map((entries) => String(entries[0]?.workload))];
  return rows.length > 0 ? [table(head, rows)] : [];
}

function targetsOf(entries: readonly Entry[], atLeast: number | undefined, place: string): Target[] {
  const name = String(entries[0]?.workload);
  const speeds = against(entries, "postgraphile");
  if (!atLeast || !SINGLE_ROW.includes(name) || speeds.length === 0) return [];
  return [{ measure: `Throughput of ${name} against PostGraphile, database ${place}`, ratios: speeds, atLeast }];
}
