import type { Catalog, Column } from "../../model/catalog.js";
import { type Direction, displayName, type IndexInfo, type TableInfo } from "../structure.js";
import type { ClientOrder } from "./client-orders.js";
import type { Suspicion } from "./finding.js";
import { indexSql, rowsOf } from "./statements.js";
import type { Live } from "./tables.js";
import { type SortedColumn, type WantedIndex, wantedIndexes } from "./wanted-indexes.js";

const ASCENDING: Direction = { descending: false, nullsFirst: false };

const CONSEQUENCES: Readonly<Record<WantedIndex["purpose"], string>> = {
  children: "finding a parent's rows reads them all",
  target: "following the association reads the whole table",
  order: "finding the first rows in its order sorts them all",
};

/** The indexes that the models' keys and orders lack. Where one would do for several, only that one is named. */
export function checkIndexes(catalog: Catalog, live: Live, sent: readonly ClientOrder[]): Suspicion[] {
  const missing = wantedIndexes(catalog, sent).flatMap((wanted) => {
    const table = live(wanted.model.table);
    if (table?.kind !== "table" || indexesOf(table).some((index) => isServedBy(wanted, index))) return [];
    return { wanted, table };
  });
  const named: typeof missing = [];
  for (const each of missing.toSorted((a, b) => columnsOf(b.wanted).length - columnsOf(a.wanted).length)) {
    const others = named.filter(({ table }) => table === each.table).map(({ wanted }) => columnsOf(wanted));
    const isSame = (one: Column, other: Column) => one === other || (!one.derived && one.sqlName === other.sqlName);
    if (!others.some((keys) => serves(keys, each.wanted, ({ column }, other) => isSame(column, other))))
      named.push(each);
  }
  return missing.filter((each) => named.includes(each)).map(({ wanted, table }) => missingIndex(wanted, table));
}

function isServedBy(wanted: WantedIndex, index: IndexInfo): boolean {
  const isOrdered = wanted.order.length > 0;
  // A partial index is taken to have the condition of the scopes.
  if (!coversEveryKey(index) && !wanted.fixed) return false;
  if (isOrdered && index.directions === null) return false;
  const keys = index.keys.map((key, at) => ({ key, ...(index.directions?.[at] ?? ASCENDING) }));
  return serves(keys, wanted, ({ key }, column) => isKey(key, column));
}

/** Whether keys start with the columns looked up, and go on in the order or in its exact reverse. */
function serves<Key extends Direction>(
  keys: readonly Key[],
  { type, key, order, fixed = [] }: WantedIndex,
  holds: (key: Key, column: Column) => boolean,
): boolean {
  const needed = [...key, ...order.map(({ column }) => column)];
  const constant = [...(type ? [type] : []), ...fixed].filter((column) => !needed.includes(column));
  const varying = keys.filter((each) => !constant.some((column) => holds(each, column)));
  const [leading, rest] = [varying.slice(0, key.length), varying.slice(key.length)];
  const isSorted = (backwards: boolean) =>
    order.every(({ column, descending, nullsFirst }, at) => {
      const each = rest[at];
      if (!each || !holds(each, column)) return false;
      return (each.descending !== descending) === backwards && (each.nullsFirst !== nullsFirst) === backwards;
    });
  return key.every((column) => leading.some((each) => holds(each, column))) && (isSorted(false) || isSorted(true));
}

function columnsOf({ type, key, order, ties = [] }: WantedIndex): SortedColumn[] {
  return [...[...(type ? [type] : []), ...key].map((column) => ({ column, ...ASCENDING })), ...order, ...ties];
}

function missingIndex(wanted: WantedIndex, table: TableInfo): Suspicion {
  const { subject, purpose, model } = wanted;
  const rows = rowsOf(model);
  const names = columnsOf({ ...wanted, ties: [] }).map((key) => key.column.sqlName + directionSql(key));
  const problem = `no index on ${displayName(table)} starts with (${names.join(", ")}), so ${CONSEQUENCES[purpose]}.`;
  const keys = columnsOf(wanted).map((key) => rows.ref(key.column) + directionSql(key));
  // Other tables are not counted: one that the role may not read would turn advice into an error.
  const counted = purpose === "children" && { rows, shown: columnsOf(wanted).map(({ column }) => column) };
  return {
    severity: "warning",
    kind: "missing-index",
    subject,
    problem,
    fix: indexSql(rows, "index", keys),
    ...counted,
  };
}

function directionSql({ descending, nullsFirst }: Direction): string {
  const nulls = nullsFirst === descending ? "" : ` nulls ${nullsFirst ? "first" : "last"}`;
  return (descending ? " desc" : "") + nulls;
}

export function indexesOf({ primaryKey, indexes }: TableInfo): readonly IndexInfo[] {
  return primaryKey.length > 0
    ? [{ name: "", unique: true, isConstraint: true, keys: primaryKey }, ...indexes]
    : indexes;
}

/** Whether an index leaves out no rows but those with a NULL. */
export function coversEveryKey({ where }: IndexInfo): boolean {
  return where === undefined || where.split(" AND ").every((part) => /^\S+ IS NOT NULL$/.test(part));
}

/** Whether a key of an index is the column or, for one inside JSON, the expression that reads it. */
export function isKey(key: IndexInfo["keys"][number], { sqlName, derived }: Column): boolean {
  if (typeof key !== "string") return key.name === sqlName;
  return derived?.kind === "json" && [derived.base.sqlName, ...derived.path].every((part) => key.includes(part));
}
