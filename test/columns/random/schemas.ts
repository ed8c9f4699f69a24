import { inspect } from "node:util";
import fc from "fast-check";
import { COUNTERS, KINDS, type Kind } from "./kinds.js";

export const ROWS = 5;

/** What fills a column that a write leaves out. A `copy` is generated from the column before it. */
export type Filler = "none" | "default" | "defaultFn" | "onUpdate" | "counter" | "copy";

export interface Column {
  property: string;
  sqlName: string;
  kind: Kind;
  dimensions: number;
  /** Whether its arrays may hold NULL. */
  hasHoles: boolean;
  isKey: boolean;
  notNull: boolean;
  filler: Filler;
  /** The value of its default. */
  fallback: unknown;
  /** What each row is created with, then what the update of one and that of many set. `undefined` leaves it out. */
  values: unknown[];
  /** Picks an operator, and the row whose value it compares with. */
  filter: { pick: number; row: number };
}

export interface Schema {
  schema: string | undefined;
  name: string;
  view: "declared" | "selected" | "materialized";
  columns: Column[];
  order: { pick: number; direction: string }[];
  pageSize: number;
}

export const SCHEMAS = ["app", "Odd Schema", "a.b"];
// Drizzle 0.x does not escape a double quote in every name, so none has one.
const TABLE_NAMES = ["things", "Order", "user's $1 ", "a.b", "naïve-表", "select"];
const SQL_NAMES = ["", "", "snake_case", "Mixed Case", "it's", "a.b", "$1", "größe", "x\\y", "?", "--"];
const RESERVED = ["order", "user", "select", "value", "count", "t", "key", "row", "position", "column1"];
const PROPERTIES = ["plain", "camelCase", "snake_case", "_private", "UPPER"];
export const DIRECTIONS: Record<string, string> = {
  ASC: "asc",
  DESC: "desc",
  ASC_NULLS_FIRST: "asc nulls first",
  DESC_NULLS_LAST: "desc nulls last",
};

const exactly = <T>(length: number, item: fc.Arbitrary<T>) => fc.array(item, { minLength: length, maxLength: length });
const mostly = <T, U>(usual: fc.Arbitrary<T>, rare: U) => fc.option(usual, { nil: rare, freq: 5 });
const evenly = <T>(all: readonly T[]) => fc.noBias(fc.constantFrom(...all));

function valuesOf(kind: Kind, dimensions: number, hasHoles: boolean): fc.Arbitrary<unknown> {
  const item = hasHoles ? mostly(kind.values, null) : kind.values;
  if (dimensions === 0) return kind.values;
  if (dimensions === 1) return fc.array(item, { maxLength: 3 });
  return fc.integer({ min: 1, max: 2 }).chain((width) => fc.array(exactly(width, item), { maxLength: 2 }));
}

type Shape = Pick<Column, "kind" | "dimensions" | "hasHoles" | "isKey" | "notNull" | "filler">;

function columnOf(shape: Shape): fc.Arbitrary<Column> {
  const { kind, dimensions, hasHoles, isKey, notNull, filler } = shape;
  const value = valuesOf(kind, dimensions, hasHoles);
  const given = notNull ? value : mostly(value, null);
  const absent = fc.constant(undefined);
  const isAutomatic = filler === "counter" || filler === "onUpdate";
  const created = isAutomatic ? absent : notNull && filler === "none" ? given : mostly(given, undefined);
  const updated = isAutomatic || isKey ? absent : mostly(given, undefined);
  return fc
    .record({
      property: fc.constantFrom(...PROPERTIES),
      sqlName: fc.constantFrom(...SQL_NAMES, ...RESERVED),
      fallback: value,
      values: fc.tuple(exactly(ROWS, created), exactly(2, updated)).map(([rows, updates]) => [...rows, ...updates]),
      filter: fc.noBias(fc.record({ pick: fc.nat(999), row: fc.nat(ROWS - 1) })),
    })
    .map((rest) => ({ ...shape, ...rest }));
}

const SCALAR = { dimensions: 0, hasHoles: false, notNull: true };
const counter = (isKey: boolean) =>
  evenly(COUNTERS).chain((kind) => columnOf({ ...SCALAR, kind, isKey, filler: "counter" }));
const naturalKey = evenly(KINDS.filter((kind) => !kind.noKey)).chain((kind) =>
  columnOf({ ...SCALAR, kind, isKey: true, filler: "none" }),
);
const tellsRowsApart = (columns: Column[]) =>
  new Set(Array.from({ length: ROWS }, (_, n) => inspect(columns.map((column) => column.values[n])))).size === ROWS;
const key = fc.oneof(
  exactly(1, counter(true)),
  // Never beside a natural key: if Postgres rounds that, the write is tried again and a serial skips a number.
  fc.tuple(counter(true), counter(false)),
  exactly(1, naturalKey).filter(tellsRowsApart),
  exactly(2, naturalKey).filter(tellsRowsApart),
);

const plain = fc
  .record({
    kind: evenly(KINDS),
    dimensions: evenly([0, 0, 0, 1, 1, 2]),
    hasHoles: fc.boolean(),
    notNull: fc.boolean(),
    filler: evenly<Filler>(["none", "none", "none", "default", "defaultFn", "onUpdate"]),
  })
  .chain((shape) => {
    const dimensions = shape.kind.noArray ? 0 : shape.dimensions;
    return columnOf({ ...shape, dimensions, hasHoles: shape.hasHoles && dimensions > 0, isKey: false });
  });

const withCopy = (column: Column): Column[] => [column, { ...column, filler: "copy", notNull: false, values: [] }];
const columnGroup = fc.oneof(
  { weight: 10, arbitrary: exactly(1, plain) },
  { weight: 2, arbitrary: plain.map(withCopy) },
);

/** Makes the names distinct. A column with no SQL name takes its property's. */
function named(columns: Column[]): Column[] {
  return columns.map((column, index) => {
    const isTaken = column.sqlName && columns.slice(0, index).some((each) => each.sqlName === column.sqlName);
    return { ...column, property: column.property + index, sqlName: column.sqlName + (isTaken ? index : "") };
  });
}

export const schemas: fc.Arbitrary<Schema> = fc.record({
  schema: fc.constantFrom(undefined, ...SCHEMAS),
  name: fc.constantFrom(...TABLE_NAMES),
  view: fc.constantFrom("declared", "selected", "materialized"),
  columns: fc
    .tuple(key, fc.array(columnGroup, { minLength: 1, maxLength: 4 }))
    .map(([keys, groups]) => named([...keys, ...groups.flat()])),
  order: fc.array(fc.record({ pick: fc.noBias(fc.nat(999)), direction: evenly(Object.keys(DIRECTIONS)) }), {
    minLength: 1,
    maxLength: 2,
  }),
  pageSize: fc.integer({ min: 2, max: 3 }),
});

export function describeSchema({ columns, ...rest }: Schema): string {
  const lines = columns.map(({ kind, ...column }) => ({ type: kind.sql, ...column }));
  return [rest, ...lines].map((each) => inspect(each, { depth: 6, breakLength: Infinity, compact: true })).join("\n");
}
