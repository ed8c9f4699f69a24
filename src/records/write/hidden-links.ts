import type { Association, Column, JoinHop, Model } from "../../model/catalog.js";
import { isA } from "../../model/hierarchy.js";
import { foreignKeyOf, linkHops, parentLinks, storedIn } from "../../model/hops.js";
import { isOwnerColumn } from "../../model/input/comparisons.js";
import { groupBy } from "../../model/lists.js";
import { partsOf } from "../../model/query.js";
import { notFound } from "../../model/request-error.js";
import { routeAlong } from "../../model/route.js";
import type { Actor } from "../actor.js";
import { cellOf, loadFor } from "../load.js";
import { mayBeHidden } from "./authorize.js";
import type { Draft } from "./draft.js";
import { mayPoint } from "./effects.js";
import { reject } from "./issues.js";
import type { Write } from "./write.js";

/** For each draft, the columns that its input has changed by any route. Defaults and callbacks are the server's. */
export type Steered = ReadonlyMap<Draft, readonly Column[]>;

export function steeredColumns({ actor }: Write, drafts: readonly Draft[]): Steered {
  return new Map((actor.rules ? drafts : []).map((draft) => [draft, [...draft.changes().keys()].map(storedIn)]));
}

/** A column may serve several associations, so setting it for one must not point another at a hidden parent. */
export async function refuseHiddenParents(write: Write, steered: Steered): Promise<void> {
  for (const [model, group] of groupBy([...steered.keys()], (draft) => draft.model)) {
    for (const { association, hops } of parentLinks(model)) {
      for (const hop of hops) {
        const isSecondView = (draft: Draft) => !hop.type && !isDestructive(association) && hasParentOver(draft, hop);
        const doubtful = group.filter(
          (draft) =>
            movedColumn(steered, draft, hop) && mayPoint(hop, draft) && !hasParent(draft, hop) && !isSecondView(draft),
        );
        const [draft] = await reachingHidden(write, model, hop, doubtful);
        if (draft) throw notFound(draft.pathTo(association.name), hop.target.name);
      }
    }
  }
}

/** A row must not take a key that hidden rows point at, where deleting it would then take them along. */
export async function rejectHiddenDependents(write: Write, steered: Steered): Promise<void> {
  for (const [model, group] of groupBy([...steered.keys()], (draft) => draft.model)) {
    for (const { link } of [...model.associations.values()].filter(isDestructive)) {
      const [hop] = link && link.heldBy !== "owner" ? linkHops(link) : [];
      if (hop?.kind !== "join") continue;
      const moving = group.filter((draft) => draft.canBeStored && movedColumn(steered, draft, hop));
      for (const draft of await reachingHidden(write, model, hop, moving)) {
        reject(write, draft, movedColumn(steered, draft, hop)?.name, "taken");
      }
    }
  }
}

function isDestructive({ dependent }: Association): boolean {
  return dependent !== undefined && dependent !== "restrict";
}

/** A changed column of the draft that decides where the hop leads: a key, a type, or one that a scope compares with. */
function movedColumn(steered: Steered, draft: Draft, { pairs, type, holder, scopes }: JoinHop): Column | undefined {
  const compared = scopes
    .flatMap(({ scope }) => partsOf(scope()))
    .flatMap((part) => (part.kind === "compare" && isOwnerColumn(part.value) ? part.value.ownerColumn : []));
  return [
    ...pairs.map(({ ownerKey }) => ownerKey),
    ...(type && holder === "owner" ? [type.column] : []),
    ...compared.flatMap((name) => draft.model.table.columns.get(name) ?? []),
  ].findLast(
    (column) => steered.get(draft)?.includes(storedIn(column)) && draft.value(column) !== draft.before?.value(column),
  );
}

/** Whether the hop leads to a row that this write has found or made for the draft. */
function hasParent(draft: Draft, hop: JoinHop): boolean {
  return [...draft.parents.values()].some(
    (parent) =>
      isA(parent.model, hop.target) &&
      hop.pairs.every(({ ownerKey, targetKey }) => draft.value(ownerKey) === parent.value(targetKey)),
  );
}

/** Whether another association has found a parent by the hop's key. A new row may also inherit it as part of a longer one. */
function hasParentOver(draft: Draft, hop: JoinHop): boolean {
  const key = foreignKeyOf(hop);
  return parentLinks(draft.model)
    .flatMap(({ hops }) => hops)
    .filter((other) => other.pairs.length === key.length || !draft.before)
    .filter((other) => key.every((column) => foreignKeyOf(other).includes(column)))
    .some((other) => mayPoint(other, draft) && hasParent(draft, other));
}

/** The drafts from which a hop leads to more rows than the caller may read. */
async function reachingHidden(write: Write, model: Model, hop: JoinHop, drafts: readonly Draft[]): Promise<Draft[]> {
  if (drafts.length === 0 || !mayBeHidden(write.actor, hop.target)) return [];
  const read = { kind: "aggregate", route: routeAlong({ ...hop, guards: [] }), measures: [{ of: "count" }] } as const;
  const counts = async (actor: Actor) => {
    const answers = await loadFor(actor, read, model, drafts, (draft, column) => draft.value(column) ?? null);
    return answers.map(({ rows: [row] }) => (row ? Number(cellOf(row, 0)) : 0));
  };
  const existing = await counts(write.system);
  if (!existing.some(Boolean)) return [];
  const readable = await counts(write.actor);
  return drafts.filter((_, at) => (existing[at] ?? 0) > (readable[at] ?? 0));
}
