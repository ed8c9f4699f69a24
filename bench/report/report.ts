import type { Entry } from "../harness/race.js";
import { median, type Series, seriesOf } from "../harness/rounds.js";

export type Target = { readonly measure: string; readonly ratios: Series } & ({ atLeast: number } | { atMost: number });

/** What a measure found. Tables are Markdown. */
export interface Report {
  readonly title: string;
  readonly tables: readonly string[];
  readonly targets: readonly Target[];
}

export function figure(value: number): string {
  const digits = value >= 100 ? 0 : value >= 10 ? 1 : 2;
  return value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** The median, and half the range as a share of it. */
export function spread(series: Series, unit = ""): string {
  const middle = median(series);
  const share = (Math.max(...series) - Math.min(...series)) / 2 / middle;
  return figure(middle) + unit + (series.length > 1 ? ` ±${Math.round(share * 100)}%` : "");
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = head.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: readonly string[]) =>
    `| ${widths.map((width, column) => (cells[column] ?? "").padEnd(width)).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

/** A title, and the cell for an entry. */
export type Column = readonly [string, (entry: Entry) => string];

const PROXY_COLUMNS: readonly Column[] = [
  ["Proxy delay ms", ({ samples }) => spread(seriesOf(samples, "delay"))],
  ["Proxy CPU ms", ({ samples }) => spread(seriesOf(samples, "proxyCpu"))],
];

export function loadTable(entries: readonly Entry[], further: readonly Column[] = []): string {
  const last = [...further, ...(entries.some(({ distance }) => distance > 0) ? PROXY_COLUMNS : [])];
  const columns = ["perSecond", "p50", "p99", "serverCpu", "postgresCpu", "peakMiB"] as const;
  return table(
    [
      "Workload",
      "Server",
      "Requests/s",
      "p50 ms",
      "p99 ms",
      "Node CPU ms",
      "Postgres CPU ms",
      "Peak MiB",
      "Statements",
      ...last.map(([title]) => title),
    ],
    entries.map((entry) => [
      entry.workload,
      entry.label,
      ...columns.map((column) => spread(seriesOf(entry.samples, column))),
      String(entry.statements),
      ...last.map(([, cell]) => cell(entry)),
    ]),
  );
}

export function targetsTable(targets: readonly Target[]): string {
  const rows = targets.map((target) => {
    const reached = median(target.ratios);
    const [bound, met] =
      "atLeast" in target
        ? [`at least ${target.atLeast}×`, reached >= target.atLeast]
        : [`at most ${target.atMost}×`, reached <= target.atMost];
    return [target.measure, bound, spread(target.ratios, "×"), met ? "met" : "**missed**"];
  });
  return table(["Measure", "Target", "Measured", "Result"], rows);
}
