import { stringify } from "csv-stringify/browser/esm/sync";
import type { AdminModel, Manifest } from "../api/manifest.js";
import { fullLabelOf, modelOf, type Row } from "../api/selections.js";
import { countIn } from "./Cell.js";
import { type Column, isNumeric, selectionOf } from "./columns.js";
import { type Criteria, loadPage, type Page, type Place, rootSource } from "./pages.js";

const PAGE_SIZE = 1000;

type CsvCell = string | null | { readonly digits: string };

function cellOf(manifest: Manifest, row: Row, column: Column): CsvCell {
  if (column.kind === "self" && !column.field) return fullLabelOf(manifest, row);
  const value = column.kind === "count" ? countIn(row, column) : row[column.name];
  if (value === null || value === undefined) return null;
  if (column.kind === "one") {
    const type = column.association.isUnion && modelOf(manifest, value as Row)?.title;
    return `${type ? `${type}: ` : ""}${fullLabelOf(manifest, value as Row)}`;
  }
  const field = "field" in column ? column.field : undefined;
  if (typeof value === "object" || field?.scalar === "JSON") return JSON.stringify(value);
  const text = String(value);
  return field && isNumeric(field) && /^-[\d.]+$/.test(text) ? { digits: text } : text;
}

/** A negative number is no formula. Empty text is quoted, and NULL is not. */
const lines = (records: CsvCell[][]): string =>
  stringify(records, {
    escape_formulas: true,
    quoted_match: /^$|[\r\n]/,
    record_delimiter: "windows",
    cast: { object: ({ digits }) => ({ value: String(digits), escape_formulas: false }) },
  });

/** The file's text, a page at a time, with the number of rows in each part. */
export async function* csvParts(
  manifest: Manifest,
  model: AdminModel,
  criteria: Criteria,
  shown: readonly Column[],
  signal: AbortSignal,
): AsyncGenerator<{ text: string; rows: number }> {
  const columns = shown.filter((column) => column.kind !== "self" || column.field || model.joinsLabel);
  const selection = selectionOf(manifest, [model.name], columns);
  const titles = columns.map((column) => ("field" in column && column.field?.title) || column.title);
  // Excel reads UTF-8 only after a byte order mark.
  yield { text: `\uFEFF${lines([titles])}`, rows: 0 };
  for (let place: Place | undefined = {}; place; ) {
    const { rows, next }: Page = await loadPage(rootSource(model), criteria, selection, PAGE_SIZE, place, signal);
    yield { text: lines(rows.map((row) => columns.map((column) => cellOf(manifest, row, column)))), rows: rows.length };
    place = next;
  }
}
