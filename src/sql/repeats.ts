import type { Column, Model, RepeatHop } from "../model/catalog.js";
import { baseOf, isA } from "../model/hierarchy.js";
import { comesFromOne } from "../model/hops.js";
import { itemAt } from "../model/lists.js";
import { ascending } from "../model/query.js";
import { hopByKey } from "../model/route.js";
import { quoteName } from "../model/sql-names.js";
import { innermost } from "../model/values/arrays.js";
import { asKey, textAs } from "./batch.js";
import { or } from "./builder.js";
import { linkSql } from "./keys.js";
import { sortKey } from "./order.js";
import type { Place } from "./place.js";
import { type Rows, restrict, type SortKey, selectSql, subquery } from "./rows.js";
import { Source, tableName } from "./source.js";
import { subtypeSql, visibleSql } from "./visibility.js";

const DEPTH = '"#depth"';

/**
 * Postgres walks level by level, and UNION keeps the first of equal rows: the nearest. A number for the depth would make
 * them unequal, and a cycle endless. So depth is counted in the days of an interval that always equals zero.
 */
const ONE_LEVEL = "interval '1 day -24 hours'";

/** The rows that a walk has reached, with the owner at depth 0. */
interface Walk extends Pick<Rows, "from" | "where"> {
  readonly source: Source;
  readonly depth: string;
}

/** The rows that repeating a hop's steps leads to: each once, nearest first and then by key. */
export function repeated(place: Place, hop: RepeatHop, owner: Source): Rows {
  const { target, steps, withSelf } = hop;
  const [first, ...others] = steps;
  const isTree = first && others.length === 0 && comesFromOne(first.from, first.path);
  const { source, depth, from, where } = (isTree ? walkTree : walkGraph)(place, hop, owner);

  // A step has tested its rows as its own target's, and none has tested the owner.
  const isTested = steps.every(({ path }) => isA(path.target, target));
  const visible = or([isTested ? `${depth} > 0` : "false", visibleSql(place, source, hop.unscope)]);
  const tests = withSelf ? [visible] : [`${depth} > 0`, isTested ? "true" : visible];
  const keys = target.table.primaryKey.map((column) => sortKey(place, source, ascending(column)));
  return { sources: [source], from, where: [...where, ...tests], order: [byDepth(depth), ...keys] };
}

function byDepth(sql: string): SortKey {
  return { sql, descending: false, nullsFirst: false, nullable: false, label: "#depth", secret: false, declared: true };
}

/** Where one row at most leads to each, only the owner can come twice. Nothing else has to be remembered. */
function walkTree(place: Place, hop: RepeatHop, owner: Source): Walk {
  const { builder } = place;
  const { target } = hop;
  const [name, source] = [builder.alias(), new Source(target, builder.alias(), true)];
  const current = new Source(target, name, true);
  const start = rowOf(place, target, owner);
  const step = stepFrom(place, hop, current);
  const keyOf = (row: Source) => `(${target.table.identity.map((column) => row.ref(column)).join(", ")})`;
  const onward = restrict(step, `${keyOf(itemAt(step.sources, 0))} <> ${keyOf(owner)}`);

  const walk = () => {
    const columns = [...new Set([...current.used, ...source.used])];
    const select = (rows: Rows, depth: string) =>
      selectSql([...columns.map((column) => itemAt(rows.sources, 0).ref(column)), depth], rows);
    const next = select(
      restrict({ ...onward, from: [() => name, ...onward.from] }, fewRows(name)),
      `${name}.${DEPTH} + 1`,
    );
    return `${recursiveSql(name, columns, `${select(start, "0")} union all ${next}`)} ${source.alias}`;
  };
  return { source, depth: `${source.alias}.${DEPTH}`, from: [walk], where: [] };
}

/** Remembers each row reached by its key and what the next step needs of it. The rest is looked up afterwards. */
function walkGraph(place: Place, hop: RepeatHop, owner: Source): Walk {
  const { builder } = place;
  const { target } = hop;
  const { table } = target;
  const [name, all] = [builder.alias(), builder.alias()];
  const [current, reached] = [new Source(target, builder.alias(), true), new Source(target, builder.alias(), true)];
  const start = rowOf(place, target, owner);
  const step = stepFrom(place, hop, current);
  const end = rowOf(place, target, reached);

  const unpacked = (packed: string, row: Source) => () => {
    const columns = [...row.used].map((column) => {
      const [label, value] = [quoteName(column.sqlName), `${packed}.${quoteName(column.sqlName)}`];
      return `${canHash(column) ? value : textAs(asKey(table, column), value)} as ${label}`;
    });
    return `lateral (select ${columns.join(", ")}) ${row.alias}`;
  };
  const walk = () => {
    const columns = [...new Set([...table.identity, ...current.used])];
    const select = (rows: Rows, depth: string) => {
      const packed = columns.map((column) => itemAt(rows.sources, 0).ref(column) + (canHash(column) ? "" : "::text"));
      return selectSql([...packed, depth], rows);
    };
    const from = [() => name, unpacked(name, current), ...step.from];
    const next = select(restrict({ ...step, from }, fewRows(name)), `${name}.${DEPTH} + ${ONE_LEVEL}`);
    return `${recursiveSql(name, columns, `${select(start, "interval '0'")} union ${next}`)} ${all}`;
  };
  const source = new Source(target, builder.alias(), true).comingFrom([hop, ...step.sources]);
  const lookedUp = () => {
    const used = [...source.used];
    if (used.every((column) => table.identity.includes(column))) return unpacked(all, source)();
    const columns = used.map((column) => `${itemAt(end.sources, 0).ref(column)} as ${quoteName(column.sqlName)}`);
    return `lateral (${selectSql(columns, end)}) ${source.alias}`;
  };
  return {
    source,
    depth: `date_part('day', ${all}.${DEPTH})::int`,
    from: [walk, unpacked(all, reached), lookedUp],
    where: [],
  };
}

/**
 * Always true, but has Postgres expect three rows on a level and not ten. With ten it would scan a table that it has no
 * statistics of, once for each level of a long chain. With one it would scan a table that has no index, once for each row.
 */
function fewRows(walk: string): string {
  return `${walk}.${DEPTH} >= '0'`;
}

/** A recursive UNION hashes its rows, and any other value travels as text. */
function canHash({ type }: Column): boolean {
  return !["opaque", "json"].includes(innermost(type).family);
}

function recursiveSql(name: string, columns: readonly Column[], body: string): string {
  const names = [...columns.map(({ sqlName }) => quoteName(sqlName)), DEPTH];
  return `lateral (with recursive ${name}(${names.join(", ")}) as (${body}) select * from ${name})`;
}

/**
 * The table's row with the key of another. A walk starts from the owner's, which has the very types of those that follow.
 * From one row, Postgres also expects few: it looks them up by index, and does not stop to compile the statement.
 */
function rowOf({ builder }: Place, model: Model, known: Source): Rows {
  const source = new Source(model, builder.alias());
  const where = [linkSql(hopByKey(model, model.table.identity), known, source)];
  return { sources: [source], from: [() => `${tableName(model.table)} ${source.alias}`], where, order: [] };
}

/** The visible rows one step on. A subtype's association leads on only from rows of that type. */
function stepFrom(place: Place, { steps, target }: RepeatHop, current: Source): Rows {
  const branches = steps.map(({ from, path }) => {
    const owner = current.as(from);
    const rows = restrict(place.routes.followPath(place, path, owner), subtypeSql(owner));
    return { ...rows, sources: [itemAt(rows.sources, 0).as(baseOf(target))] };
  });
  return branches.length > 1 ? subquery(place.builder, branches) : itemAt(branches, 0);
}
