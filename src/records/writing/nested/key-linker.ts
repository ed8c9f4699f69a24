import type { Association, JoinHop } from "../../../model/catalog.js";
import { heldColumns } from "../../../model/hops.js";
import { uniqueBy } from "../../../model/lists.js";
import { authorizeDeletes, authorizeDrafts } from "../access/authorize.js";
import { endOf, pointAt } from "../plan/pointing.js";
import { DELETE, DESTROY, remove } from "../removal/destroy.js";
import { clearingDrafts, updateQuietly } from "../removal/nullify.js";
import { type Draft, draftsIn } from "../state/draft.js";
import { rowsIn } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { type Linker, type Owned, otherMembers, withoutMembers } from "./members.js";
import { createTargets, type Pair, scopedDraft } from "./targets.js";

/** Makes a draft the child of an owner, whatever its own input says. */
export function adopt(child: Draft, hop: JoinHop, owner: Draft): Draft {
  pointAt(child, hop, endOf(owner));
  child.linked = heldColumns(hop);
  return child;
}

/** Clears a hop's key on the rows that hold it, which the caller must be allowed to update. */
export async function clearKeys(write: Write, hop: JoinHop, pairs: readonly Pair[], validated: boolean): Promise<void> {
  const drafts = pairs.flatMap(({ row, target }) => clearingDrafts(hop, [row], target.author, target.path));
  if (validated) return write.nesting.save(write, drafts);
  const checkLater = await authorizeDrafts(write, drafts);
  await updateQuietly(write, drafts);
  checkLater();
}

/** For an association whose targets hold the owner's key. */
export function keyLinker(write: Write, association: Association, hop: JoinHop): Linker {
  const { many, dependent } = association;
  const deletes = dependent === "destroy" || dependent === "deleteAll";
  const unlinkLock = deletes ? "update" : "no key update";

  async function unlink(pairs: readonly Pair[]): Promise<void> {
    const rows = rowsIn(pairs);
    if (deletes) {
      await authorizeDeletes(write, rows);
      await remove(write, rows, dependent === "destroy" ? DESTROY : DELETE);
    } else {
      // Rails saves the row that a hasOne lets go of, and clears the rows of a hasMany with one bare UPDATE.
      await clearKeys(write, hop, pairs, !many);
    }
    for (const { owner, row } of pairs) owner.note("removed", association, row);
  }

  /** The old row goes first, in case a unique index allows only one. */
  async function makeRoom(owners: readonly Owned[], kept: readonly Pair[]): Promise<void> {
    const replacing = many ? [] : owners.filter(({ owner }) => owner.before);
    await unlink(await otherMembers(write, association, replacing, kept, unlinkLock));
  }

  function noteAdded(items: readonly { owner: Draft; draft: Draft }[]): void {
    for (const { owner, draft } of items) if (draft.after) owner.note("added", association, draft.after);
  }

  return {
    unlinkLock,
    unlink,
    beforeDelete: async () => {},
    async link(pairs) {
      await makeRoom(pairs, pairs);
      // A row has one parent, so of several owners that want it the last has it.
      const wanted = uniqueBy(pairs.filter(({ owner }) => owner.row).reverse(), ({ row }) => row.id).reverse();
      const moving = await withoutMembers(write, association, { paths: association.paths }, wanted);
      const items = moving.map((pair) => ({
        owner: pair.owner,
        draft: adopt(scopedDraft(write, hop, pair), hop, pair.owner),
      }));
      await write.nesting.save(write, draftsIn(items));
      noteAdded(items);
    },
    async create(items) {
      await makeRoom(many ? [] : items.map(({ owner, draft }) => ({ owner, target: draft.change })), []);
      for (const { owner, draft } of items) adopt(draft, hop, owner);
      await createTargets(write, hop, items);
      noteAdded(uniqueBy(items.toReversed(), ({ draft }) => draft).reverse());
    },
  };
}
