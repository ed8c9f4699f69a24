import type { Association, Column, JoinHop, Model } from "../../../model/catalog.js";
import { isA } from "../../../model/hierarchy.js";
import { heldColumns, parentHops, parentLinks, storedIn } from "../../../model/hops.js";
import { groupBy, itemAt } from "../../../model/lists.js";
import { ALWAYS, not } from "../../../model/query.js";
import type { Draft } from "../state/draft.js";
import { reject } from "../state/issues.js";
import { mayPoint } from "../state/links.js";
import { isSoftlyDeleted } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { routeToSelf, storedVia } from "../statements/look-up.js";
import { holdsKey, parentsOf } from "./foreign-keys.js";

/** Checks that required parents exist, also where no input named them: the key is an old one, a default or a callback's. */
export async function requireParents(write: Write, drafts: readonly Draft[]): Promise<void> {
  for (const [model, group] of groupBy(drafts, (draft) => draft.model)) {
    for (const { association, hops } of parentLinks(model)) {
      if (!isUnproven(model, association)) continue;
      const held = heldColumns(itemAt(hops, 0));
      await expectOldParents(write, association, held, group);
      if (hops.every((hop) => isEnforced(model, hop))) continue;
      const doubtful = group.filter((draft) => holdsKey(draft, held) && !isVouchedFor(draft, association, hops));
      const isMoving = (draft: Draft) => held.some((column) => draft.changes().has(storedIn(column)));
      const found = await parentsOf(
        write,
        write.system,
        model,
        hops,
        doubtful,
        doubtful.some((draft) => isMoving(draft) || isReturning(draft)) ? "key share" : undefined,
      );
      for (const draft of doubtful) {
        // A stored type that names no member may well name a model that only another program knows.
        const isKnown = isMoving(draft) || hops.some((hop) => mayPoint(hop, draft));
        if (isKnown && !found.has(draft)) reject(write, draft, association.name, "required");
      }
    }
  }
}

/** A delete of its parent overlooks a row that is still deleted, so it must wait for the restore. */
function isReturning({ before }: Draft): boolean {
  return before !== undefined && isSoftlyDeleted(before);
}

/** For rows that are updated before they have been seen. If one lacks its parent, the next attempt sees it first. */
async function expectOldParents(
  write: Write,
  association: Association,
  key: readonly Column[],
  drafts: readonly Draft[],
): Promise<void> {
  const unseen = drafts.flatMap(({ before, values }) =>
    before?.isGuess && !key.every((column) => values.has(column)) ? before : [],
  );
  const [first] = unseen;
  if (!first) return;
  const matches = new Map(association.targets.map((target) => [target, ALWAYS]));
  const search = {
    where: not({ kind: "some", association, matches }),
    extent: "links",
    expects: () => undefined,
  } as const;
  await storedVia(write, write.system, routeToSelf(first.model), first.model, unseen, search);
}

export function hasUnprovenParents(model: Model): boolean {
  return parentLinks(model).some(({ association }) => isUnproven(model, association));
}

/** Whether a parent is required, and the table's own constraints do not see to that. */
function isUnproven(model: Model, association: Association): boolean {
  const isSure = (hop: JoinHop) => isEnforced(model, hop) && heldColumns(hop).every(({ notNull }) => notNull);
  return association.required && !parentHops(association).every(isSure);
}

/** Whether the database's own foreign key is proof of a parent that the association finds. */
function isEnforced({ table }: Model, hop: JoinHop): boolean {
  const { target, scopes, type } = hop;
  if (type || scopes.length > 0 || target.parent || target.defaultScope.length > 0) return false;
  const held = heldColumns(hop);
  return table.references.some(
    (key) => key.table === target.table.drizzle && held.every((column) => key.columns.includes(column)),
  );
}

function isVouchedFor(
  { parents, linked, pending }: Draft,
  { targets }: Association,
  hops: readonly JoinHop[],
): boolean {
  const isScoped = hops.some(({ scopes }) => scopes.length > 0);
  const held = heldColumns(itemAt(hops, 0));
  if (held.some((column) => pending.has(column))) return true;
  return held.every((column) => {
    const parent = parents.get(storedIn(column));
    if (!parent || !targets.some((target) => isA(parent.model, target))) return false;
    return !isScoped || linked.includes(column);
  });
}
