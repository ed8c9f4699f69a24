import type { Column } from "../model/catalog.js";
import { quoteName } from "../model/sql-names.js";
import { arrayLiteral } from "../model/values/arrays.js";

export type BatchColumn = Pick<Column, "sqlName" | "type">;

/**
 * Rows that the statement brings along, as one array for each column, starting at parameter `first`. The column "#row"
 * numbers them from 1. The text does not depend on how many there are, and Postgres compares them by its own equality.
 */
export function batchSql(alias: string, columns: readonly BatchColumn[], first = 1): string {
  const arrays = columns.map(({ type }, index) => `$${first + index}::${type.item ? "text" : type.sql}[]`);
  const names = columns.map(({ sqlName }) => quoteName(sqlName));
  const unnested = `unnest(${arrays.join(", ")}) with ordinality ${alias}(${names.join(", ")}, "#row")`;
  if (!columns.some(({ type }) => type.item)) return unnested;
  // Postgres has no array of arrays, so those came as text.
  const typed = columns.map(({ type }, index) => `${names[index]}::${type.sql}`);
  return `(select ${typed.join(", ")}, "#row" from ${unnested}) ${alias}`;
}

export function batchValues<Row, Key>(
  rows: readonly Row[],
  columns: readonly Key[],
  valueIn: (row: Row, column: Key) => string | null | undefined,
): string[] {
  return columns.map((column) => arrayLiteral(rows.map((row) => valueIn(row, column) ?? null)));
}
