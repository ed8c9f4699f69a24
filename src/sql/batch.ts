import type { Column, Table } from "../model/catalog.js";
import { quoteName } from "../model/sql-names.js";
import { arrayLiteral } from "../model/values/arrays.js";
import { isUnknown } from "../model/values/builtins.js";
import { fromText, type Home, homeOfKey, homeOfValue, nullOf, typedLike, typedLikeMany } from "./real-types.js";

export interface BatchColumn extends Pick<Column, "sqlName" | "type"> {
  /** Where its type is taken from. With none, it is cast to the declared one. */
  readonly home?: Home;
}

/** A column of a table, for values that rows are found by. */
export function asKey(table: Table, column: Column): BatchColumn {
  return { sqlName: column.sqlName, type: column.type, home: homeOfKey(table, column) };
}

/** A column of a table, for values that are to be stored. */
export function asValue(table: Table, column: Column): BatchColumn {
  return { sqlName: column.sqlName, type: column.type, home: homeOfValue(table, column) };
}

/** How the rows that a statement brings along travel. */
export interface Carriage {
  /** As plain values. Postgres plans a statement with arrays anew each time, if they hold only one row. */
  readonly isSingle: boolean;
  /** The row is the one just inserted, so these columns of its key may have to come from `keepKeySql`. */
  readonly insertedKey?: readonly BatchColumn[];
}

export const MANY: Carriage = { isSingle: false };
export const SINGLE: Carriage = { isSingle: true };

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
  const arrays = columns.map((column, at) => arraySql(column, `$${first + at}`));
  const rows = (name: string) => {
    if (!columns.some(({ home }) => home)) {
      return `unnest(${arrays.join(", ")}) with ordinality ${name}(${names.join(", ")}, "#row")`;
    }
    // In a FROM clause, `unnest` would spread a composite value over several columns.
    const cells = arrays.map((array, at) => `unnest(${array}) as ${names[at]}`);
    return `(select ${cells.join(", ")}, generate_series(1, cardinality(${arrays[0]})) as "#row") ${name}`;
  };
  if (!columns.some(travelsAsText)) return rows(alias);
  const typed = columns.map((column) => {
    const name = quoteName(column.sqlName);
    return travelsAsText(column) ? `${textAs(column, name)} as ${name}` : name;
  });
  return `(select ${typed.join(", ")}, "#row" from ${rows(alias)}) ${alias}`;
}

/** Postgres has no array of arrays, and an unknown type may be an array, or have a delimiter of its own in one. */
function travelsAsText({ type }: BatchColumn): boolean {
  return type.item !== undefined || isUnknown(type);
}

function arraySql(column: BatchColumn, parameter: string): string {
  if (travelsAsText(column)) return `${parameter}::text[]`;
  return column.home ? typedLikeMany(nullOf(column.home), parameter) : `${parameter}::${column.type.sql}[]`;
}

/** An expression of type text as a value of the column. */
export function textAs({ type, home }: Omit<BatchColumn, "sqlName">, text: string): string {
  return home ? fromText(home, text) : `${text}::${type.sql}`;
}

/** A parameter, or NULL, as a value of the column. */
export function parameterAs({ type, home }: BatchColumn, parameter: string): string {
  return home ? typedLike(nullOf(home), parameter) : `${parameter}::${type.sql}`;
}

function cellSql(column: BatchColumn, parameter: number, { insertedKey = [] }: Carriage): string {
  const at = insertedKey.findIndex(({ sqlName }) => sqlName === column.sqlName);
  const given = parameterAs(column, `$${parameter}`);
  if (at < 0) return given;
  return `coalesce(${given}, ${textAs(column, `nullif(current_setting('hasmany.key${at}', true), '')`)})`;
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
