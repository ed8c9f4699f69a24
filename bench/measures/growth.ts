import type { Bench } from "../harness/bench.js";
import { alternate, ratios, seriesOf } from "../harness/rounds.js";
import { type Launch, type Server, withServers } from "../harness/server.js";
import { timeRequests } from "../harness/timing.js";
import { peakMiB, resetPeak } from "../harness/usage.js";
import { type Report, spread, table } from "../report/report.js";

export type Cost = Record<"ms" | "MiB", number>;

/** A tiny size, which shows the fixed cost, then a size and ten times that. */
export type Sizes = readonly [tiny: number, small: number, large: number];

/** Sets the cost at the large size against that at the small one. */
export function growthReport(title: string, unit: string, sizes: Sizes, costs: readonly Cost[][]): Report {
  const [, small, large] = costs;
  const target = (what: string, key: keyof Cost) => ({
    measure: `${title}, ten times the ${unit.toLowerCase()}: ${what}`,
    ratios: ratios(seriesOf(large, key), seriesOf(small, key)),
    atMost: 12,
  });
  const rows = sizes.map((size, index) => [
    size.toLocaleString("en-US"),
    spread(seriesOf(costs[index], "ms")),
    spread(seriesOf(costs[index], "MiB")),
  ]);
  return {
    title,
    tables: [table([unit, "ms", "MiB"], rows)],
    targets: [target("time", "ms"), target("memory", "MiB")],
  };
}

/** What a request of each size costs. Each size has a server to itself, so that the peak memory is its own. */
export function requestCosts(
  { rounds, seconds, profile }: Bench,
  launch: Launch,
  sizes: Sizes,
  request: { body(size: number, n: number): string; check(server: Server, size: number): Promise<void> },
): Promise<Cost[][]> {
  return withServers(
    sizes.map(() => ({ ...launch, profile })),
    async (servers) => {
      const subjects = servers.map((server, index) => ({ server, size: Number(sizes[index]) }));
      for (const { server, size } of subjects) await request.check(server, size);
      return alternate(subjects, rounds, async ({ server, size }) => {
        resetPeak(server.pid);
        const ms = await timeRequests(server, (n) => request.body(size, n), seconds / 3);
        return { ms, MiB: peakMiB(server.pid) };
      });
    },
  );
}
