import type { JoinHop, Model } from "../../../model/catalog.js";
import { foreignKeyOf, parentHops } from "../../../model/hops.js";
import { groupBy, itemAt } from "../../../model/lists.js";
import { isNull, not } from "../../../model/query.js";
import { routeAlong, unscoped } from "../../../model/route.js";
import type { Lock } from "../../../sql/read.js";
import { authorizeCascade } from "../access/authorize.js";
import { rejectCycles } from "../outcome/cycles.js";
import { finish } from "../outcome/finish.js";
import type { Afterwards } from "../prepare.js";
import { prepare } from "../prepare.js";
import { store } from "../save.js";
import { outcomesOf } from "../state/draft.js";
import { RowMap } from "../state/row-map.js";
import { distinctRows, type Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { storedVia } from "../statements/look-up.js";
import { byAssociationOf, hopsGoingAlong, stampDrafts, stampOf } from "./stamps.js";

/** Brings back a locked row and those that went with it. All are back before any is validated, as they may need each other. */
export async function restore(write: Write, row: Stored): Promise<void> {
  const rows = await comingBackWith(write, row);
  authorizeCascade(write, rows.slice(1), "delete");
  // This transaction may be the one that deleted them.
  for (const each of rows) write.journal.noteWrite(each);

  const batches = [...groupBy(rows, ({ model }) => model.table).values()].map((group) => stampDrafts(group, null));
  const afterwards: Afterwards = [];
  for (const drafts of batches) {
    afterwards.push(...(await prepare(write, drafts, true)));
    await store(write, drafts);
    await write.confirmed(outcomesOf(drafts));
    if (write.issueCount > 0) return;
  }
  for (const work of afterwards) await work();
  for (const drafts of batches.reverse()) {
    await rejectCycles(write, drafts);
    await finish(write, drafts);
  }
}

/** The row first. A dependent that went with several required parents comes back with the last of them. */
async function comingBackWith(write: Write, root: Stored): Promise<Stored[]> {
  const staying = new RowMap<true>();
  for (;;) {
    const rows = await goneWith(write, root, staying);
    const waiting = await awaitingOtherOwners(write, rows);
    if (waiting.length === 0) return rows;
    for (const row of waiting) staying.set(row, true);
  }
}

/** The row, and the dependents at any depth that have its stamp, but for those that stay and what lies under them. */
async function goneWith(write: Write, root: Stored, staying: RowMap<true>): Promise<Stored[]> {
  const seen = new RowMap<true>();
  seen.set(root, true);
  const levels = [[root]];
  for (const level of levels) {
    for (const [association, owners] of byAssociationOf(level)) {
      for (const hop of hopsGoingAlong(association)) {
        const found = await stampedAlike(write, hop, association.owner, owners, "update");
        const rows = distinctRows(found.flat()).filter((row) => !seen.get(row) && !staying.get(row));
        for (const row of rows) seen.set(row, true);
        if (rows.length > 0) levels.push(rows);
      }
    }
  }
  return levels.flat();
}

/** The dependents among the rows that require a parent which is not among them, and whose restore will bring them. */
async function awaitingOtherOwners(write: Write, rows: readonly Stored[]): Promise<Stored[]> {
  const coming = new RowMap<true>();
  for (const row of rows) coming.set(row, true);
  const waiting: Stored[][] = [];
  for (const [association, children] of byAssociationOf(rows.slice(1))) {
    for (const hop of association.required ? parentHops(association) : []) {
      const parents = await stampedAlike(write, hop, association.owner, children);
      const isAwaited = (parent: Stored) => !coming.get(parent) && takesAlong(parent.model, hop);
      waiting.push(children.filter((_, at) => parents[at]?.some(isAwaited)));
    }
  }
  return waiting.flat();
}

/** Whether a delete of the parent spreads to the rows that point at it by this hop. */
function takesAlong(parent: Model, toParent: JoinHop): boolean {
  const key = foreignKeyOf(toParent);
  return [...parent.associations.values()]
    .flatMap(hopsGoingAlong)
    .some((hop) => hop.holder === "target" && foreignKeyOf(hop).every((column) => key.includes(column)));
}

/** For each of some deleted rows, those that a hop leads to and that have its stamp. */
async function stampedAlike(
  write: Write,
  hop: JoinHop,
  model: Model,
  rows: readonly Stored[],
  lock?: Lock,
): Promise<Stored[][]> {
  const { deletedAt } = hop.target.lifecycle;
  if (!deletedAt) return [];
  const search = { where: not(isNull(deletedAt)), lock };
  const found = await storedVia(write, write.system, routeAlong(unscoped(hop)), model, rows, search);
  return rows.map((row, at) => itemAt(found, at).filter((other) => stampOf(other) === stampOf(row)));
}
