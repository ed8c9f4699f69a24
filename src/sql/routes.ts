import type { Hop, Path, PickHop, Route } from "../model/catalog.js";
import { isA } from "../model/hierarchy.js";
import { mayRepeat } from "../model/hops.js";
import { itemAt } from "../model/lists.js";
import { ALWAYS } from "../model/query.js";
import type { Builder, Caller } from "./builder.js";
import { documentsSql } from "./documents.js";
import { conditionSql } from "./expressions.js";
import { linkSql } from "./keys.js";
import { sorted, sortKey } from "./order.js";
import type { Place, Routes } from "./place.js";
import { repeated } from "./repeats.js";
import { distinct, isFrom, type Rows, restrict, sliced, subquery } from "./rows.js";
import { Source, tableName } from "./source.js";
import { shieldSql, subtypeSql, visibleSql } from "./visibility.js";

const routes: Routes = { followRoute, followPath, shieldSql };

/** The top of a statement, outside any scope. */
export function placeIn(builder: Builder, caller: Caller, rules: boolean): Place {
  return { builder, caller, rules, owner: undefined, within: [], routes };
}

/**
 * The rows that a route leads to from an owner, each once. Loading, filtering, sorting, counting and writing all come
 * through here, so they cannot disagree. With `ordered`, the rows carry the route's declared order.
 */
export function followRoute(place: Place, route: Route, owner: Source, ordered = false): Rows {
  const { builder } = place;
  const { paths, limit, link } = route;
  const branches = paths.map((path) => followPath(place, path, owner, ordered || limit !== undefined));
  let rows = branches.length > 1 ? subquery(builder, branches) : itemAt(branches, 0);

  const routesMeet = rows.sources.length < paths.length && link?.heldBy !== "owner";
  if (routesMeet || paths.some(mayRepeat)) rows = distinct(builder, rows);
  return limit === undefined ? rows : sliced(builder, sorted(place, rows), { limit });
}

/** The rows at the end of a path, once for each way there. */
export function followPath(place: Place, path: Path, owner: Source, ordered = false): Rows {
  const trail = [owner];
  const steps = path.hops.map((hop) => {
    const step = followHop(place, hop, itemAt(trail, -1), trail.length === 1);
    const source = itemAt(step.sources, 0);
    trail.push(source);
    const scopes = hop.scopes.map(({ scope, ownerDistance }) =>
      conditionSql({ ...place, owner: trail.at(-1 - ownerDistance) }, source, scope()),
    );
    return restrict(step, ...scopes);
  });
  const order = (ordered ? path.order : []).flatMap(({ hop, by, ownerDepth = 0 }) =>
    by === "picked"
      ? itemAt(steps, hop).order.filter((key) => key.declared)
      : by.map((ordering) => sortKey({ ...place, owner: trail[ownerDepth] }, itemAt(trail, hop + 1), ordering)),
  );
  return {
    sources: [itemAt(trail, -1).as(path.target)],
    from: steps.flatMap((step) => step.from),
    where: steps.flatMap((step) => step.where),
    order,
  };
}

/** The one place where a table enters a read, and so the one place where its scope and read rule are applied. */
function followHop(place: Place, hop: Hop, owner: Source, isFirst: boolean): Rows {
  if (hop.kind === "pick") return picked(place, hop, owner);
  if (hop.kind === "repeat") return repeated(place, hop, owner);
  const source = new Source(hop.target, place.builder.alias(), hop.kind === "embed");
  const sources = [source];
  if (hop.kind === "embed") {
    const from = [documentsSql(hop, owner, source, !isFirst)];
    return { sources, from, where: [visibleSql(place, source, [])], order: [] };
  }
  source.comingFrom([hop]);
  const holder = hop.holder === "owner" ? owner : source;
  const where = [
    linkSql(hop, owner, source),
    ...(hop.guards ?? []).map((rule) => conditionSql(place, holder, { kind: "granted", rule })),
    conditionSql(place, source, place.caller.counts?.(hop) ?? ALWAYS),
    visibleSql(place, source, hop.unscope),
  ];
  return { sources, from: [() => `${tableName(hop.target.table)} ${source.alias}`], where, order: [] };
}

function picked(place: Place, { association, target }: PickHop, owner: Source): Rows {
  const rows = followRoute(place, association, owner);
  const member = itemAt(
    rows.sources.filter((source) => isA(target, source.model)),
    0,
  );
  const source = member.as(target);
  const narrowing = target === member.model ? "true" : subtypeSql(source);
  return { ...restrict(rows, isFrom(rows, member), narrowing), sources: [source] };
}
