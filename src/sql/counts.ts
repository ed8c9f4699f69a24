import type { Association, Path } from "../model/catalog.js";
import { itemAt } from "../model/lists.js";
import { and } from "./builder.js";
import type { Place } from "./place.js";
import { type Rows, selectSql, subquery, type Way } from "./rows.js";
import { PRESENT, type Source } from "./source.js";

/** Counts each row's children by one join in place of a subquery for each. Undefined unless the rows are a table's. */
export function waysToCount(place: Place, source: Source, association: Association, rows: Rows): Way[] | undefined {
  const isTable = source.model.table.kind === "table" && !source.isSubquery;
  if (!isTable || rows.from.length > 1 || rows.sources[0]?.alias !== source.alias) return undefined;
  const [path, ...more] = association.paths;
  const wantsAll = and(rows.where) === "true" && more.length === 0 && association.limit === undefined;
  const way =
    (wantsAll && path && groupedFirst(place, source, path, rows)) || joinedFirst(place, source, association, rows);
  return way && [way];
}

/** Hides a key's order, for the sake of which Postgres would fetch the children one by one through an index. */
function unordered(key: string): string {
  return `coalesce(${key})`;
}

/** The quickest way to count for a whole table, where the children hold its key. */
function groupedFirst(place: Place, owner: Source, path: Path, rows: Rows): Way | undefined {
  const [hop, ...more] = path.hops;
  if (hop?.kind !== "join" || more.length > 0 || hop.holder !== "target" || hop.scopes.length > 0) return undefined;
  // Keys of other types may be equal in one column's eyes and not in the other's.
  const keys = hop.pairs.flatMap(({ ownerKey, targetKey }) => [ownerKey, targetKey]);
  if (!["integer", "uuid"].some((family) => keys.every(({ type }) => type.family === family))) return undefined;
  const children = place.routes.followPath(place, { ...path, hops: [{ ...hop, pairs: [] }] }, owner);
  const alias = place.builder.alias();
  const groups = hop.pairs.map(({ targetKey }) => unordered(itemAt(children.sources, 0).ref(targetKey)));
  const counts = () => `${selectSql([...named(groups), "count(*)"], children)} group by ${groups}`;
  const link = and(hop.pairs.map(({ ownerKey }, at) => `${owner.ref(ownerKey)} = ${alias}.key${at}`));
  const from = [() => `${itemAt(rows.from, 0)()} left join (${counts()}) ${alias} on ${link}`];
  return { from, where: [], value: `coalesce(${alias}.count, 0)` };
}

/** Leaves Postgres the choice between reading the children once, and looking up those of the few rows that it keeps. */
function joinedFirst(place: Place, owner: Source, association: Association, rows: Rows): Way | undefined {
  const { primaryKey } = owner.model.table;
  if (primaryKey.length === 0 || !primaryKey.every(({ notNull }) => notNull)) return undefined;
  const children = subquery(place.builder, [place.routes.followRoute(place, association, owner)]);
  if (children.sources.length > 1) return undefined;

  const alias = place.builder.alias();
  const keys = primaryKey.map((column) => owner.ref(column));
  const groups = keys.map(unordered);
  const columns = [...named(groups), `count(${itemAt(children.sources, 0).ref(PRESENT)})`];
  const counts = () => `lateral (${selectSql(columns, rows, children.from)} group by ${groups}) ${alias}`;
  const where = keys.map((key, at) => `${key} = ${alias}.key${at}`);
  return { from: [counts, ...rows.from], where, value: `${alias}.count` };
}

function named(keys: readonly string[]): string[] {
  return keys.map((key, at) => `${key} as key${at}`);
}
