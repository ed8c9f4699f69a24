import type { Bench, Measure } from "../harness/bench.js";
import { BLOG } from "../harness/data.js";
import { against, type Entry, race } from "../harness/race.js";
import { loadTable, type Target } from "../report/report.js";
import { SCREENS } from "../screen-workloads.js";
import type { Product } from "../workloads.js";

/** The least throughput against PostGraphile's, by distance. */
const TARGETS: Readonly<Record<number, number>> = { 0: 1.5, 2: 1.2 };

export function screenServers({ servers }: Bench): Product[] {
  return servers.filter((product) => product === "hasmany" || product === "postgraphile");
}

export const screens: Measure = async (bench) => {
  const databaseUrl = await bench.postgres.database(BLOG);
  const launches = screenServers(bench).map((product) => ({ product, databaseUrl }));
  const tables: string[] = [];
  const targets: Target[] = [];
  for (const distance of bench.distances) {
    const place = distance === 0 ? "local" : `${distance} ms away`;
    const races: Entry[][] = [];
    for (const name of bench.screens) races.push(await race(bench, launches, SCREENS[name], { distance, warmUps: 2 }));
    tables.push(`#### Database ${place}`, loadTable(races.flat()));
    targets.push(...races.flatMap((entries) => targetsOf(entries, TARGETS[distance] ?? 1, place)));
  }
  return { title: "Screens", tables, targets };
};

function targetsOf(entries: readonly Entry[], atLeast: number, place: string): Target[] {
  const ratios = against(entries, "postgraphile");
  const measure = `Throughput of ${entries[0]?.workload} against PostGraphile, ${place}`;
  return ratios.length > 0 ? [{ measure, ratios, atLeast }] : [];
}
