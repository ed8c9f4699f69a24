import { LRUCache } from "lru-cache";
import type { SQL } from "../../drizzle/types.js";
import type { Column, Table } from "../../model/catalog.js";
import { getOrAdd } from "../../model/lists.js";

type ColumnText = string | null;

/** A stored row's values, by `Column.index`. Those that were not loaded are undefined. */
export type StoredValues = readonly (ColumnText | undefined)[];

/** What to write to one row. */
export interface Assignments {
  readonly values: ReadonlyMap<Column, ColumnText>;
  /** From a Drizzle `$defaultFn` or `$onUpdate` that gives SQL. */
  readonly expressions?: ReadonlyMap<Column, SQL>;
}

export function inTableOrder(columns: Iterable<Column> = []): Column[] {
  return [...columns].sort((a, b) => a.index - b.index);
}

/** Tells lists of one table's columns apart. */
export function shapeOf(...lists: readonly (readonly Column[])[]): string {
  let shape = "";
  for (const list of lists) {
    for (const { index } of list) shape += `${index},`;
    shape += ";";
  }
  return shape;
}

/** Keeps what is made for a shape of a table's columns. Clients choose the shapes, so the oldest make room. */
export function shapeKeeper<Value extends object | string>(): (
  table: Table,
  shape: string,
  make: () => Value,
) => Value {
  const kept = new WeakMap<Table, LRUCache<string, Value>>();
  return (table, shape, make) => {
    const shapes = getOrAdd(kept, table, () => new LRUCache<string, Value>({ max: 200 }));
    return getOrAdd<string, Value>(shapes, shape, make);
  };
}
