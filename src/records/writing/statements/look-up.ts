import type { Text } from "../../../db/database.js";
import type { Column, Condition, Model, Route, Table } from "../../../model/catalog.js";
import { baseOf } from "../../../model/hierarchy.js";
import { getOrAdd, itemAt, listOf } from "../../../model/lists.js";
import { columnOperand } from "../../../model/query.js";
import { hopByKey, routeAlong } from "../../../model/route.js";
import { batchValues } from "../../../sql/batch.js";
import { filled } from "../../../sql/outline.js";
import type { ListRead, Lock } from "../../../sql/read.js";
import { Fetch } from "../../../sql/read.js";
import { guardSql, mindingRowSecuritySql } from "../../../sql/write/guards.js";
import { compile, shareAnswers } from "../../reading/load.js";
import type { Actor } from "../../request/actor.js";
import type { Extent } from "../state/columns.js";
import { columnsToLoad } from "../state/columns.js";
import { Surprise } from "../state/pipeline.js";
import type { Origin } from "../state/stored.js";
import { Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { carriageFor, isGuess, valueIn } from "./origins.js";

export interface Search extends Pick<ListRead, "limit" | "lock" | "order"> {
  readonly where?: Condition;
  /** By default, what saving the rows takes. */
  readonly extent?: Extent;
  /** Columns to load besides. */
  readonly more?: Iterable<Column>;
  /** The one row that an origin is all but sure to lead to, or none. The write need not wait to know. */
  readonly expects?: (origin: Origin) => Stored | undefined;
}

/** For each origin, which is a row of `model` or stands for one, the rows that a route to one model leads to. */
export async function storedVia(
  write: Write,
  actor: Actor,
  route: Route,
  model: Model,
  origins: readonly Origin[],
  search: Search = {},
): Promise<Stored[][]> {
  if (origins.length === 0) return [];
  const { hops, target } = itemAt(route.paths, 0);
  const lock = lockOn(write, target.table, search.lock);
  const isPlain = hops.length === 1 && hops[0]?.kind === "join" && (route.limit ?? search.limit) === undefined;
  if (isPlain || !lock) return lookUp(write, actor, route, model, origins, { ...search, lock });

  // Postgres cannot lock through a limit or a DISTINCT.
  const found = await lookUp(write, actor, route, model, origins, { ...search, lock: undefined, expects: undefined });
  const locked = await reload(write, found.flat(), { lock, extent: search.extent });
  return found.map((rows) => rows.flatMap((row) => locked.get(row.id) ?? []));
}

/** The lock, unless the role cannot have it. Then only another program can change the table's rows. */
export function lockOn({ abilities }: Write, table: Table, lock: Lock | undefined): Lock | undefined {
  return lock && table.kind === "table" && abilities.of(table).mayLock ? lock : undefined;
}

async function lookUp(
  write: Write,
  actor: Actor,
  route: Route,
  model: Model,
  origins: readonly Origin[],
  search: Search,
): Promise<Stored[][]> {
  const { pipeline } = write;
  const { where, limit, lock, order, extent = "saving", more, expects } = search;
  const { target } = itemAt(route.paths, 0);
  const columns = columnsToLoad(write, target.table, extent, more);
  const matches = where && new Map([[target, where]]);
  const read = { kind: "list", route, fetches: [fetchOf(target, columns)], matches, limit, lock, order } as const;
  const carriage = carriageFor(origins);
  const { query, holes } = compile(actor, read, { model, carriage });

  const key = query.ownerColumns ?? [];
  const awaited = key.filter((column) => !carriage.insertedKey?.includes(column));
  if (origins.some((origin) => isGuess(origin) && !awaited.every((column) => origin.has(column)))) {
    await pipeline.confirm();
  }
  const { sent, answers, shared } = shareAnswers(origins, key, valueIn, (): Stored[] => []);
  const values = [...batchValues(sent, key, valueIn, carriage), ...filled(query.values, holes)];
  const sql = { text: query.text, unchecked: query.unchecked, values };
  const { offset } = itemAt(query.layouts, 0);
  const placeOf = (cells: readonly Text[]) => Number(cells[0]) - 1;

  if (expects && pipeline.mayGuess) {
    for (const [at, origin] of sent.entries()) shared[at]?.push(...listOf(expects(origin)));
    const guesses = shared.map(([guess]) => guess);
    const count = guesses.filter(Boolean).length;
    pipeline.expect(guardSql(sql, count), ({ rows }) => {
      const found = rows.filter(([place]) => place !== null);
      if (found.length !== count) throw new Surprise();
      for (const cells of found) takeAsGuessed(guesses[placeOf(cells)], Stored.of(target, columns, cells, offset));
    });
    return answers;
  }

  const { rows } = await pipeline.ask(lock ? mindingRowSecuritySql(sql, target.table) : sql);
  const { meter } = actor.request;
  if (rows.length > meter.options.limits.rowsRead) throw meter.exceeded("rowsRead");
  // What could be locked is locked now. The rest the role may read, link to and perhaps delete.
  if (lock && rows[0]?.at(-1) === "t")
    return lookUp(write, actor, route, model, origins, { ...search, lock: undefined });
  for (const cells of rows) shared[placeOf(cells)]?.push(Stored.of(target, columns, cells, offset));
  return answers;
}

function takeAsGuessed(guess: Stored | undefined, row: Stored): void {
  if (!guess?.isGuess || guess.values.some((value, at) => value !== undefined && value !== row.values[at])) {
    throw new Surprise();
  }
  guess.become(row);
}

const fetches = new WeakMap<readonly Column[], Map<Model, Fetch>>();

function fetchOf(model: Model, columns: readonly Column[]): Fetch {
  return getOrAdd(
    getOrAdd(fetches, columns, () => new Map()),
    model,
    () => Object.assign(fetchColumns(model, columns), { recurs: true }),
  );
}

export function fetchColumns(model: Model, columns: readonly Column[]): Fetch {
  const fetch = new Fetch(model);
  for (const column of columns) fetch.select(columnOperand(column));
  return fetch;
}

const routesToSelf = new WeakMap<Model, Route>();

export function routeToSelf(model: Model): Route {
  return getOrAdd(routesToSelf, model, () => routeAlong(hopByKey(model, model.table.identity, true)));
}

/** Rows of one table as they are now, by id, whatever scopes and rules say. Those that are gone are missing. */
export async function reload(write: Write, rows: readonly Stored[], search?: Search): Promise<Map<string, Stored>> {
  const [first] = rows;
  if (!first) return new Map();
  const model = baseOf(first.model);
  const found = await storedVia(write, write.system, routeToSelf(model), model, rows, search);
  return new Map(found.flat().map((row) => [row.id, row]));
}

/** Rows of one table as they are now, or undefined where gone. It takes a statement only if one has been written. */
export async function refreshed(
  write: Write,
  rows: readonly Stored[],
  search?: Search,
): Promise<(Stored | undefined)[]> {
  const behind = new Set(rows.filter((row) => write.journal.isBehind(row)));
  if (behind.size === 0) return [...rows];
  const current = await reload(write, [...behind], search);
  return rows.map((row) => (behind.has(row) ? current.get(row.id) : row));
}
