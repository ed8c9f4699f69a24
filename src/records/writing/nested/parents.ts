import type { Association, JoinHop } from "../../../model/catalog.js";
import { heldColumns } from "../../../model/hops.js";
import { itemAt } from "../../../model/lists.js";
import { badInput, notFound } from "../../../model/request-error.js";
import { routeAlong } from "../../../model/route.js";
import type { Lock } from "../../../sql/read.js";
import { authorizeDeletes } from "../access/authorize.js";
import { findAll, searchToLink } from "../plan/find.js";
import { clearedColumns, endOf, pointAtAgreeing } from "../plan/pointing.js";
import { DESTROY, remove } from "../removal/destroy.js";
import type { Nested } from "../state/draft.js";
import { rowsIn } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { storedVia } from "../statements/look-up.js";
import {
  bringIntoScope,
  connectsOrCreations,
  createTargets,
  creations,
  type NamedTarget,
  named,
  type Pair,
  updateTargets,
} from "./targets.js";

/**
 * Applies the inputs of an association whose key the owners hold, with a hop for each model that it can point at.
 * Gives the work that must wait until the owners have let go: deleting their parents.
 */
export async function saveParents(
  write: Write,
  association: Association,
  hops: readonly JoinHop[],
  nested: readonly Nested[],
): Promise<() => Promise<void>> {
  const anyHop = itemAt(hops, 0);
  for (const { owner, change } of nested) {
    if (!heldColumns(anyHop).every((column) => owner.linked.includes(column))) continue;
    throw badInput(change.path, "the row that this is nested in is already its parent. Leave this out.");
  }
  const currentOf = async <Item extends NamedTarget>(hop: JoinHop, items: readonly Item[], lock: Lock) => {
    // The stored row says which parent is meant, since the input may be changing a column of the key.
    const owners = items.map(({ owner }) => owner.before ?? owner);
    const parents = await storedVia(write, write.actor, routeAlong(hop), association.owner, owners, { lock });
    return items.flatMap((item, at) => (parents[at] ?? []).slice(0, 1).map((row) => ({ ...item, row })));
  };

  const deletes = named(nested, "delete");
  const doomed: Pair[][] = [];
  for (const hop of hops) {
    doomed.push(await currentOf(hop, deletes, "update"));
    const ofHop = <Item extends NamedTarget>(items: Item[]) =>
      items.filter(({ target }) => target.model === hop.target);

    const updates = ofHop(named(nested, "update"));
    const updated = await currentOf(hop, updates, "no key update");
    requireAll(updates, updated, hop.target.name);
    await updateTargets(write, updated);

    const search = searchToLink(write, hop);
    const needsOnly = hop.scopes.length > 0 ? undefined : hop.pairs.map(({ targetKey }) => targetKey);
    const [found, missing] = await connectsOrCreations(write, search, ofHop(named(nested, "connectOrCreate")));
    const connected = [...(await findAll(write, { ...search, needsOnly }, ofHop(named(nested, "connect")))), ...found];
    await bringIntoScope(write, hop, connected);
    for (const { owner, row } of connected) pointAtAgreeing(owner, hop, row);

    const created = [...missing, ...creations(nested, ({ model }) => model === hop.target)];
    await createTargets(write, hop, created);
    for (const { owner, draft } of created) pointAtAgreeing(owner, hop, endOf(draft));
  }

  requireAll(deletes, doomed.flat(), association.name);
  for (const { owner } of [...deletes, ...named(nested, "disconnect")]) {
    for (const column of clearedColumns(owner.model, anyHop)) owner.values.set(column, null);
  }
  for (const pairs of doomed) await authorizeDeletes(write, rowsIn(pairs));
  return async () => {
    for (const pairs of doomed) await remove(write, rowsIn(pairs.filter(({ owner }) => owner.after)), DESTROY);
  };
}

function requireAll(wanted: readonly NamedTarget[], found: readonly Pair[], what: string): void {
  const served = new Set(found.map(({ owner }) => owner));
  const lacking = wanted.find(({ owner }) => !served.has(owner));
  if (lacking) throw notFound(lacking.target.path, what);
}
