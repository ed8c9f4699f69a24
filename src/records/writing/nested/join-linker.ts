import type { Association } from "../../../model/catalog.js";
import { leadsToOne } from "../../../model/hops.js";
import { emptyChange } from "../../../model/input/change.js";
import { groupBy, itemAt } from "../../../model/lists.js";
import { routeAlong } from "../../../model/route.js";
import { authorizeDeletes } from "../access/authorize.js";
import { pointAtAgreeing, scopeValues } from "../plan/pointing.js";
import { DESTROY, type Manner, remove, UNLINK } from "../removal/destroy.js";
import { Draft } from "../state/draft.js";
import { rowsIn, type Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { type JoinLink, joinRowsOf } from "../statements/join-rows.js";
import { adopt, clearKeys } from "./key-linker.js";
import { distinctPairs, type Linker, membersOf, otherMembers } from "./members.js";
import { bringIntoScope, type Creation, createTargets, type Pair } from "./targets.js";

/** For an association whose links are rows of a join table. */
export function joinLinker(write: Write, association: Association, link: JoinLink): Linker {
  const { many, dependent } = association;
  const { toJoin, toTarget } = link;
  const removal = dependent === "destroy" || !many ? DESTROY : UNLINK;

  /** Each pair's join rows, as pairs in their turn. */
  async function joinsOf(pairs: readonly Pair[]): Promise<Pair[][]> {
    const ends = pairs.flatMap(({ owner, row }) => (owner.row ? { owner: owner.row, target: row } : []));
    const rows = await joinRowsOf(write, write.actor, association, link, ends);
    return pairs.map((pair, at) => (rows[at] ?? []).map((row) => ({ ...pair, row })));
  }

  async function removeJoins(joins: readonly Pair[], manner: Manner): Promise<void> {
    const rows = rowsIn(joins);
    await authorizeDeletes(write, rows);
    await remove(write, rows, manner);
  }

  function joinDraft({ owner, row, target }: Pair, old?: Stored): Draft {
    const draft = new Draft(emptyChange(toJoin.target, target.author, target.path), old);
    for (const [column, value] of scopeValues(write, toJoin, owner)) draft.values.set(column, value);
    pointAtAgreeing(adopt(draft, toJoin, owner), toTarget, row);
    return draft;
  }

  /** A new target takes the owner's value for a column that both keys of the join row share, unless it has its own. */
  function fillShared({ owner, draft }: Creation): void {
    for (const { ownerKey: held, targetKey } of toTarget.pairs) {
      const shared = toJoin.pairs.find((pair) => pair.targetKey === held);
      const value = shared && owner.value(shared.ownerKey);
      if (typeof value === "string" && !targetKey.generated) draft.fill(targetKey, value);
    }
  }

  /** For each owner of a to-one association, the join rows that a new link replaces. */
  async function replaced(owners: readonly Pair[]): Promise<Stored[][]> {
    const members = await otherMembers(write, association, owners, [], "key share");
    for (const { owner, row } of members) owner.note("removed", association, row);
    // Through a hasOne, the join row makes way whatever it points at. Through a hasMany, other links stay.
    if (association.paths.every(({ hops }) => leadsToOne(itemAt(hops, 0)))) {
      return membersOf(write, association, routeAlong(toJoin), owners, { lock: "update" });
    }
    const joins = groupBy((await joinsOf(members)).flat(), ({ owner }) => owner);
    return owners.map(({ owner }) => rowsIn(joins.get(owner) ?? []));
  }

  /** A to-one association repoints the join row that it has. */
  async function join(pairs: readonly Pair[]): Promise<void> {
    const old = many ? [] : await replaced(pairs);
    const surplus = pairs.flatMap((pair, at) => (old[at] ?? []).slice(1).map((row) => ({ ...pair, row })));
    await removeJoins(surplus, removal);
    const drafts = pairs.map((pair, at) => joinDraft(pair, old[at]?.[0]));
    await write.nesting.save(write, drafts);
    for (const { owner, row } of pairs) owner.note("added", association, row);
  }

  return {
    unlinkLock: "key share",
    async link(all) {
      const pairs = all.filter(({ owner }) => owner.row);
      await bringIntoScope(write, toTarget, pairs);
      const joins = await joinsOf(pairs);
      const unlinked = pairs.filter((_, at) => joins[at]?.length === 0);
      write.absences.push(async () => rowsIn((await joinsOf(unlinked)).flat()));
      await join(unlinked);
    },
    async create(items) {
      for (const item of items) fillShared(item);
      await createTargets(write, toTarget, items);
      const made = items.flatMap(({ owner, draft }) =>
        owner.row && draft.after ? { owner, row: draft.after, target: draft.change } : [],
      );
      await join(distinctPairs(made));
    },
    async unlink(pairs) {
      const joins = (await joinsOf(pairs)).flat();
      await (dependent === "nullify" ? clearKeys(write, toTarget, joins, false) : removeJoins(joins, removal));
      for (const { owner, row } of pairs) owner.note("removed", association, row);
    },
    beforeDelete: async (pairs) => removeJoins((await joinsOf(pairs)).flat(), DESTROY),
  };
}
