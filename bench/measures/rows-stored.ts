import type { Measure } from "../harness/bench.js";
import { BLOG, TENTH_OF_BLOG } from "../harness/data.js";
import { type Entry, race } from "../harness/race.js";
import { ratios, seriesOf } from "../harness/rounds.js";
import { loadTable, type Target } from "../report/report.js";
import { WORKLOADS } from "../workloads.js";

const FEWER_POSTS = 10_000;

export const rowsStored: Measure = async (bench) => {
  const launches = [
    { product: "hasmany", label: "10,000 posts", databaseUrl: await bench.postgres.database(TENTH_OF_BLOG) },
    { product: "hasmany", label: "100,000 posts", databaseUrl: await bench.postgres.database(BLOG) },
  ] as const;
  const brief = { ...bench, seconds: Math.ceil(bench.seconds / 3) };
  const entries: Entry[] = [];
  const targets: Target[] = [];
  for (const name of bench.workloads) {
    const workload = { ...WORKLOADS[name], highest: Math.min(WORKLOADS[name].highest, FEWER_POSTS) };
    const pair = await race(brief, launches, workload, { sameData: false });
    const [fewer = [], more = []] = pair.map(({ samples }) => seriesOf(samples, "perSecond"));
    entries.push(...pair);
    targets.push({ measure: `Ten times the rows stored: time of ${name}`, ratios: ratios(fewer, more), atMost: 1.5 });
  }
  return { title: "Rows stored", tables: [loadTable(entries)], targets };
};
