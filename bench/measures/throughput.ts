import { writeFile } from "node:fs/promises";
import type { Measure } from "../harness/bench.js";
import { BLOG } from "../harness/data.js";
import { type Entry, race } from "../harness/race.js";
import { geometricMeans, median, ratios, type Series, seriesOf } from "../harness/rounds.js";
import { drawChart } from "../report/chart.js";
import { loadTable, spread, type Target, table } from "../report/report.js";
import { type Product, WORKLOADS } from "../workloads.js";

/** hasmany's figure over a peer's, for each workload. */
type Comparison = (peer: Product, key: "perSecond" | "peakMiB") => Series[];

export const throughput: Measure = async (bench) => {
  const databaseUrl = await bench.postgres.database(BLOG);
  const launches = bench.servers.map((product) => ({ product, databaseUrl }));
  const races: Entry[][] = [];
  for (const name of bench.workloads) races.push(await race(bench, launches, WORKLOADS[name]));
  if (bench.chart) await writeFile(bench.chart, drawChart(races));

  const against: Comparison = (peer, key) =>
    races.map((entries) => {
      const of = (product: Product) => seriesOf(entries.find(({ label }) => label === product)?.samples, key);
      return ratios(of("hasmany"), of(peer));
    });
  const peers = bench.servers.includes("hasmany") ? bench.servers.filter((product) => product !== "hasmany") : [];
  const ratioRows = peers.map((peer) => {
    const each = against(peer, "perSecond");
    return [peer, ...[...each, geometricMeans(each)].map((series) => spread(series, "×"))];
  });
  const ratioTable = table(["hasmany's throughput against", ...bench.workloads, "Geometric mean"], ratioRows);
  return {
    title: "Throughput",
    tables: [loadTable(races.flat()), ...(peers.length > 0 ? [ratioTable] : [])],
    targets: peers.flatMap((peer) => targetsAgainst(peer, against)),
  };
};

function targetsAgainst(peer: Product, against: Comparison): Target[] {
  const ascending = (all: Series[]) => all.toSorted((a, b) => median(a) - median(b));
  const speeds = ascending(against(peer, "perSecond"));
  const memories = ascending(against(peer, "peakMiB"));
  switch (peer) {
    case "postgraphile":
      return [
        { measure: "Throughput against PostGraphile, geometric mean", ratios: geometricMeans(speeds), atLeast: 2.9 },
        { measure: "Throughput against PostGraphile, worst workload", ratios: speeds[0] ?? [], atLeast: 1 },
        { measure: "Peak memory against PostGraphile, worst workload", ratios: memories.at(-1) ?? [], atMost: 1 },
      ];
    case "drizzle-graphql":
      return [
        { measure: "Throughput against drizzle-graphql, geometric mean", ratios: geometricMeans(speeds), atLeast: 2.5 },
      ];
    default:
      return [];
  }
}
