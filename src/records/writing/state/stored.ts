import type { Text } from "../../../db/database.js";
import type { Column, Condition, Model, Route } from "../../../model/catalog.js";
import { baseOf, typeOfRow } from "../../../model/hierarchy.js";
import { getOrAdd, groupBy, itemAt, uniqueBy } from "../../../model/lists.js";
import { all, any, columnOperand, isOneOf } from "../../../model/query.js";
import { hopByKey, routeAlong } from "../../../model/route.js";
import { toRowValue } from "../../../model/values/row-values.js";
import { Fetch, type ListRead } from "../../../sql/read.js";
import { storedColumns, type Values } from "../../../sql/write/changes.js";
import { loadFor, type Row } from "../../reading/load.js";
import type { ServerRow } from "../../reading/needs.js";
import { type Actor, withoutRules } from "../../request/actor.js";
import { linkColumns } from "../statements/columns.js";

/** Anything that a route can start from: a stored row, a draft or a key. */
export interface Origin {
  value(column: Column): Text | undefined;
}

let versions = 0;

/** A row as the database holds it. */
export class Stored implements Origin {
  /** The row's own type. */
  readonly model: Model;
  /** Tells it from the other rows of its table. */
  readonly id: string;
  /** Of two copies of a row, the one that was read later has the higher. */
  readonly version = ++versions;

  constructor(
    model: Model,
    readonly values: Values,
  ) {
    this.model = typeOfRow(baseOf(model), model.inheritanceColumn && values[model.inheritanceColumn.index]);
    this.id = JSON.stringify(model.table.identity.map(({ index }) => values[index]));
  }

  static from({ model, cells, offset }: Row, { operands }: Fetch = storedFetch(model)): Stored {
    const values: (Text | undefined)[] = model.table.slots.map(() => undefined);
    for (const [at, operand] of operands.entries()) {
      if (operand.kind === "column") values[operand.column.index] = cells[offset + at];
    }
    return new Stored(model, values);
  }

  value(column: Column): Text {
    const value = this.values[column.index];
    if (value === undefined && !column.derived) throw new Error(`${this.model.name}.${column.name} was not loaded.`);
    return value ?? null;
  }

  toServerRow(): ServerRow {
    const columns = [...this.model.table.columns.values()];
    return Object.fromEntries(columns.map((column) => [column.name, toRowValue(column, this.value(column))]));
  }
}

export function wholeRows(model: Model, columns = storedColumns(model.table)): Fetch {
  const fetch = new Fetch(model);
  for (const column of columns) fetch.select(columnOperand(column));
  return fetch;
}

const fetches = new WeakMap<Model, Fetch>();

export function storedFetch(model: Model): Fetch {
  return getOrAdd(fetches, model, () => wholeRows(model));
}

const linkFetches = new WeakMap<Model, Fetch>();

export function linkFetch({ request }: Actor, model: Model): Fetch {
  return getOrAdd(linkFetches, model, () => wholeRows(model, linkColumns(request.catalog, model.table)));
}

export interface Search extends Pick<ListRead, "limit" | "lock"> {
  /** Loads only the columns that link a row to others. */
  readonly lean?: boolean;
  readonly where?: Condition;
}

/** For each origin, which is a row of `model` or stands for one, the rows that a route to one model leads to. */
export async function storedVia(
  actor: Actor,
  route: Route,
  model: Model,
  origins: readonly Origin[],
  { where, limit, lock, lean }: Search = {},
): Promise<Stored[][]> {
  const { target, hops } = itemAt(route.paths, 0);
  const wanted = target.table.kind === "table" ? lock : undefined;
  const isPlain = hops.length === 1 && hops[0]?.kind === "join" && route.limit === undefined && limit === undefined;
  const matches = where && new Map([[target, where]]);
  const fetch = lean ? linkFetch(actor, target) : storedFetch(target);
  const read = {
    kind: "list",
    route,
    fetches: [fetch],
    matches,
    limit,
    lock: isPlain ? wanted : undefined,
  } as const;
  const answers = await loadFor(actor, read, model, origins, (origin, column) => origin.value(column) ?? null);

  const converted = new Map<readonly Row[], Stored[]>();
  const found = answers.map(({ rows }) => getOrAdd(converted, rows, () => rows.map((row) => Stored.from(row, fetch))));
  if (isPlain || !wanted) return found;
  // Postgres cannot lock through a limit or a DISTINCT.
  const locked = await reload(actor, found.flat(), { lock: wanted, lean });
  return found.map((rows) => rows.flatMap((row) => locked.get(row.id) ?? []));
}

/** The rows as they are now, by id, whatever scopes and rules say. Those that are gone are missing. */
export async function reload(actor: Actor, rows: readonly Stored[], search?: Search): Promise<Map<string, Stored>> {
  const [first] = rows;
  if (!first) return new Map();
  const model = baseOf(first.model);
  const found = await storedVia(withoutRules(actor), routeToSelf(model), model, distinctRows(rows), search);
  return new Map(found.flat().map((row) => [row.id, row]));
}

export function rowsIn(items: readonly { readonly row: Stored }[]): Stored[] {
  return items.map(({ row }) => row);
}

export function routeToSelf(model: Model): Route {
  return routeAlong(hopByKey(model, model.table.identity, true));
}

export function distinctRows(rows: readonly Stored[]): Stored[] {
  return uniqueBy(rows, (row) => row.id);
}

/** Holds for these rows and no others. */
export function isExactly(rows: readonly Stored[]): Condition {
  const leading = rows[0]?.model.table.identity.slice(0, -1) ?? [];
  const alike = groupBy(rows, (row) => JSON.stringify(leading.map((column) => row.value(column))));
  return any([...alike.values()].map(isAmong));
}

/** Holds for these rows. With a composite key it may hold for others too. */
export function isAmong(rows: readonly Stored[]): Condition {
  const identity = rows[0]?.model.table.identity ?? [];
  return all(identity.map((column) => isOneOf(column, [...new Set(rows.flatMap((row) => row.value(column) ?? []))])));
}
