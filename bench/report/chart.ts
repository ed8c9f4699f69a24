import type { Entry } from "../harness/race.js";
import { median, seriesOf } from "../harness/rounds.js";
import { figure } from "./report.js";

const PANEL_WIDTH = 400;
const LABEL_WIDTH = 125;
const LONGEST_BAR = 215;
const ROW_HEIGHT = 24;
const TOP = 44;

const throughputOf = ({ samples }: Entry) => seriesOf(samples, "perSecond");

/** An SVG with a panel of bars for each workload, two abreast. */
export function drawChart(races: readonly (readonly Entry[])[]): string {
  const panelHeight = (Math.max(...races.map((entries) => entries.length)) + 2) * ROW_HEIGHT;
  const width = 2 * PANEL_WIDTH;
  const height = TOP + Math.ceil(races.length / 2) * panelHeight;
  const title = "Requests a second: the median, and the range of the rounds";
  const panels = races.flatMap((entries, index) => [
    `<g transform="translate(${(index % 2) * PANEL_WIDTH} ${TOP + Math.floor(index / 2) * panelHeight})">`,
    ...drawPanel(entries),
    "</g>",
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff" />`,
    `<text x="16" y="26" font-size="15">${title}</text>`,
    ...panels,
    "</svg>\n",
  ].join("\n");
}

function drawPanel(entries: readonly Entry[]): string[] {
  const highest = Math.max(...entries.flatMap(throughputOf));
  const x = (value: number) => LABEL_WIDTH + Math.round((value / highest) * LONGEST_BAR);
  const bars = entries.flatMap((entry, index) => {
    const series = throughputOf(entry);
    const [low, middle, high] = [Math.min(...series), median(series), Math.max(...series)];
    const y = (index + 1.5) * ROW_HEIGHT;
    const colour = entry.label === "hasmany" ? "#2f81f7" : entry.label === "floor" ? "#d8dee4" : "#9aa4af";
    return [
      `<text x="${LABEL_WIDTH - 8}" y="${y + 4}" text-anchor="end">${entry.label}</text>`,
      `<rect x="${x(0)}" y="${y - 9}" width="${x(middle) - x(0)}" height="18" fill="${colour}" />`,
      `<path d="M${x(low)} ${y}H${x(high)}" stroke="#1f2328" />`,
      `<text x="${x(high) + 6}" y="${y + 4}">${figure(middle)}</text>`,
    ];
  });
  return [`<text x="${LABEL_WIDTH}" y="16" font-weight="bold">${entries[0]?.workload}</text>`, ...bars];
}
