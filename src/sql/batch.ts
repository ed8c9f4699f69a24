import type { Column } from "../model/catalog.js";
import { quoteName } from "../model/sql-names.js";
import { arrayLiteral } from "../model/values/arrays.js";

export type BatchColumn = Pick<Column, "sqlName" | "type">;

/** How the rows that a statement brings along travel. */
export interface Carriage {
  /** As plain values. Postgres plans a statement with arrays anew each time, if they hold only one row. */
  readonly isSingle: boolean;
  /** The row is the one just inserted, so these columns of its key may have to come from `keepKeySql`. */
  readonly insertedKey?: readonly BatchColumn[];
}

export const MANY: Carriage = { isSingle: false };
const SINGLE: Carriage = { isSingle: true };

export function carriageOf(rows: readonly unknown[]): Carriage {
  return rows.length === 1 ? SINGLE : MANY;
}

/**
 * Rows that the statement brings along, with a parameter for each column from `first` on. The column "#row" numbers
 * them from 1. The text does not depend on how many there are, and Postgres compares them by its own equality.
 */
export function batchSql(alias: string, columns: readonly BatchColumn[], first = 1, carriage = MANY): string {
  const names = columns.map(({ sqlName }) => quoteName(sqlName));
  if (carriage.isSingle) {
    const cells = columns.map((column, at) => `${cellSql(column, first + at, carriage)} as ${names[at]}, `);
    return `(select ${cells.join("")}1 as "#row") ${alias}`;
  }
  const arrays = columns.map(({ type }, index) => `$${first + index}::${type.item ? "text" : type.sql}[]`);
  const unnested = `unnest(${arrays.join(", ")}) with ordinality ${alias}(${names.join(", ")}, "#row")`;
  if (!columns.some(({ type }) => type.item)) return unnested;
  // Postgres has no array of arrays, so those came as text.
  const typed = columns.map(({ type }, index) => `${names[index]}::${type.sql}`);
  return `(select ${typed.join(", ")}, "#row" from ${unnested}) ${alias}`;
}

function cellSql(column: BatchColumn, parameter: number, { insertedKey = [] }: Carriage): string {
  const { sql } = column.type;
  const at = insertedKey.indexOf(column);
  const given = `$${parameter}::${sql}`;
  return at < 0 ? given : `coalesce(${given}, nullif(current_setting('hasmany.key${at}', true), '')::${sql})`;
}

/** Hands a part of a new row's key to the statements that were sent along with its INSERT. */
export function keepKeySql(value: string, at: number): string {
  return `set_config('hasmany.key${at}', ${value}::text, true)`;
}

export function batchValues<Row, Key>(
  rows: readonly Row[],
  columns: readonly Key[],
  valueIn: (row: Row, column: Key) => string | null | undefined,
  { isSingle }: Carriage = MANY,
): (string | null)[] {
  return columns.map((column) => {
    const values = rows.map((row) => valueIn(row, column) ?? null);
    return isSingle ? (values[0] ?? null) : arrayLiteral(values);
  });
}
