import type { Measure } from "../harness/bench.js";
import { BLOG } from "../harness/data.js";
import { race } from "../harness/race.js";
import { ratios, seriesOf } from "../harness/rounds.js";
import { loadTable } from "../report/report.js";
import { WORKLOADS } from "../workloads.js";

export const rules: Measure = async (bench) => {
  const hasmany = { product: "hasmany", databaseUrl: await bench.postgres.database(BLOG) } as const;
  const launches = [
    { ...hasmany, label: "no row rules" },
    { ...hasmany, label: "row rules", env: { ROW_RULES: "1" } },
  ];
  const entries = await race(bench, launches, WORKLOADS.feed);
  const [open = [], ruled = []] = entries.map(({ samples }) => seriesOf(samples, "perSecond"));
  return {
    title: "Row rules",
    tables: [loadTable(entries)],
    targets: [
      { measure: "Throughput of feed with a row rule on every model", ratios: ratios(ruled, open), atLeast: 0.8 },
    ],
  };
};
