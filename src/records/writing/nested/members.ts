import type { Association, Route } from "../../../model/catalog.js";
import { getOrAdd, groupBy, uniqueBy } from "../../../model/lists.js";
import { withSurplus } from "../../../model/route.js";
import type { Lock } from "../../../sql/read.js";
import type { Draft } from "../state/draft.js";
import { isAmong, rowsIn, type Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import type { Search } from "../statements/look-up.js";
import { storedVia } from "../statements/look-up.js";
import type { Creation, Pair } from "./targets.js";

/** An owner, with the place in its input that concerns it. */
export type Owned = Omit<Pair, "row">;

/** How the links of one association are made and removed, for many owners at once. */
export interface Linker {
  /** How to hold a target that is about to be unlinked. */
  readonly unlinkLock: Lock;
  /** Leaves alone what is linked already. For a to-one association it replaces what was there, as does `create`. */
  link(pairs: readonly Pair[]): Promise<void>;
  create(items: readonly Creation[]): Promise<void>;
  unlink(pairs: readonly Pair[]): Promise<void>;
  /** Removes what would outlive these targets. */
  beforeDelete(pairs: readonly Pair[]): Promise<void>;
}

/** For each item, the rows that a route leads to from its owner. An owner that is not stored has none. */
export async function membersOf(
  write: Write,
  association: Association,
  route: Route,
  items: readonly { readonly owner: Draft }[],
  search: Search,
): Promise<Stored[][]> {
  const owners = [...new Set(items.map(({ owner }) => owner))].filter((owner) => owner.row);
  const rows = owners.flatMap(({ row }) => row ?? []);
  const members = await storedVia(write, write.actor, route, association.owner, rows, search);
  const byOwner = new Map(owners.map((owner, at) => [owner, members[at]]));
  return items.map(({ owner }) => byOwner.get(owner) ?? []);
}

/** The pairs whose row the route does not lead to from their owner. */
export async function withoutMembers<P extends Pair>(
  write: Write,
  association: Association,
  route: Route,
  pairs: readonly P[],
): Promise<P[]> {
  const members = await membersOf(write, association, route, pairs, { where: isAmong(rowsIn(pairs)), extent: "links" });
  const ids = new Map<Draft, Set<string>>();
  return pairs.filter(
    ({ owner, row }, at) => !getOrAdd(ids, owner, () => new Set(members[at]?.map(({ id }) => id))).has(row.id),
  );
}

/** Every row that these owners have in the association, but for those to keep. Hidden rows are left alone. */
export async function otherMembers(
  write: Write,
  association: Association,
  owners: readonly Owned[],
  kept: readonly Pair[],
  lock: Lock,
): Promise<Pair[]> {
  const route = withSurplus(association);
  const members = await membersOf(write, association, route, owners, { lock });
  const keptBy = groupBy(kept, ({ owner }) => owner);
  return owners.flatMap(({ owner, target }, at) => {
    const ids = new Set(keptBy.get(owner)?.map(({ row }) => row.id));
    return (members[at] ?? []).filter(({ id }) => !ids.has(id)).map((row) => ({ owner, target, row }));
  });
}

/** A key given twice counts once. */
export function distinctPairs<P extends Pair>(pairs: readonly P[]): P[] {
  return [...groupBy(pairs, ({ owner }) => owner).values()].flatMap((group) => uniqueBy(group, ({ row }) => row.id));
}
