import type { Measure } from "../harness/bench.js";
import { BLOG } from "../harness/data.js";
import { type LoadSample, load } from "../harness/load.js";
import { median, seriesOf } from "../harness/rounds.js";
import { withServers } from "../harness/server.js";
import { figure, table } from "../report/report.js";
import { WORKLOADS } from "../workloads.js";

const PERIODS = 10;

/** One server under the workloads in turn. A leak shows as a peak that rises from period to period. */
export const soak: Measure = async ({ postgres, workloads, soakSeconds }) => {
  const periodSeconds = soakSeconds / PERIODS;
  const periods: LoadSample[][] = [];
  const rows: string[][] = [];
  const peakOf = (samples: readonly LoadSample[]) => Math.max(...seriesOf(samples, "peakMiB"));

  await withServers([{ product: "hasmany", databaseUrl: await postgres.database(BLOG) }], async ([server]) => {
    const start = performance.now();
    while (periods.length < PERIODS) {
      const samples: LoadSample[] = [];
      for (const name of workloads) {
        samples.push(await load(postgres, server, WORKLOADS[name], Math.ceil(periodSeconds / workloads.length)));
      }
      periods.push(samples);
      const seconds = ((performance.now() - start) / 1000).toFixed(0);
      rows.push([seconds, ...[peakOf(samples), ...seriesOf(samples, "perSecond")].map(figure)]);
    }
  });

  // The heap finds its size during the first period.
  const peaks = periods.map(peakOf);
  const growth = median(peaks.slice(-3)) / median(peaks.slice(1, 4));
  return {
    title: "Soak",
    tables: [table(["Second", "Peak MiB", ...workloads.map((name) => `${name}/s`)], rows)],
    targets: [{ measure: "Peak memory late in the soak, against early", ratios: [growth], atMost: 1.1 }],
  };
};
