import type { Association, Column, Hop, JoinHop, Model, Route } from "./catalog.js";
import { getOrAdd } from "./lists.js";

const routes = new WeakMap<Hop, Route>();

export function routeAlong(hop: Hop): Route {
  return getOrAdd(routes, hop, () => ({ paths: [{ hops: [hop], target: hop.target, order: [] }] }));
}

/** The hop from any row to those of a model that have the same values in these columns. */
export function hopByKey(target: Model, key: readonly Column[], unscope: JoinHop["unscope"] = []): JoinHop {
  const pairs = key.map((column) => ({ ownerKey: column, targetKey: column }));
  const nullsMatch = target.table.keysWithNulls.includes(key);
  return { kind: "join", target, pairs, nullsMatch, holder: "target", type: undefined, scopes: [], unscope };
}

const shownParts = new WeakMap<Association, Association>();

/** An association as clients know it: without its routes to hidden models. */
export function shownPart(association: Association): Association {
  const { paths, targets } = association;
  if (!targets.some(({ hidden }) => hidden)) return association;
  const shown = targets.filter(({ hidden }) => !hidden);
  return getOrAdd(shownParts, association, () => ({
    ...association,
    targets: shown,
    paths: paths.filter(({ target }) => shown.includes(target)),
  }));
}

export function routeToAll(model: Model): Route {
  return routeAlong(hopByKey(model, []));
}

/** The same link, with every scope lifted. */
export function unscoped(hop: JoinHop): JoinHop {
  return { ...hop, scopes: [], unscope: true };
}

/** The same link, followed from its target back to `owner`, with no scopes. */
export function inverted(hop: JoinHop, owner: Model): JoinHop {
  const pairs = hop.pairs.map(({ ownerKey, targetKey }) => ({ ownerKey: targetKey, targetKey: ownerKey }));
  return { ...unscoped(hop), target: owner, pairs, holder: hop.holder === "owner" ? "target" : "owner" };
}

/** The rows that an owner lets go of. A hasOne gives up those beyond its first too. */
export function withSurplus(association: Association): Route {
  return association.many ? association : { paths: association.paths };
}
