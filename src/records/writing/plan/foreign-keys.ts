import type { Association, Column, JoinHop, Model } from "../../../model/catalog.js";
import { isA } from "../../../model/hierarchy.js";
import { heldColumns, parentLinks, storedIn } from "../../../model/hops.js";
import { groupBy, itemAt } from "../../../model/lists.js";
import { notFound } from "../../../model/request-error.js";
import { routeAlong } from "../../../model/route.js";
import type { Lock } from "../../../sql/read.js";
import type { Actor } from "../../request/actor.js";
import { mayPoint } from "../outcome/effects.js";
import type { Draft } from "../state/draft.js";
import { reject } from "../state/issues.js";
import { type Stored, storedVia } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { pointAt } from "./fills.js";

/**
 * Giving a foreign key is short for `connect`: its parent must be there to be read, and is locked against a delete.
 * Where several associations share the key, any one of them may find it.
 */
export async function checkForeignKeys(write: Write, drafts: readonly Draft[]): Promise<void> {
  for (const [model, group] of groupBy(drafts, (draft) => draft.model)) {
    const hops = parentLinks(model).flatMap((link) => link.hops.map((hop) => ({ ...hop, scopes: [], guards: [] })));
    const keyOf = (hop: JoinHop) => hop.pairs.map(({ ownerKey }) => ownerKey.name).join();
    for (const alternatives of groupBy(hops, keyOf).values()) {
      const first = itemAt(alternatives, 0);
      const held = heldColumns(first);
      const giving = group.filter((draft) => givenColumn(draft, held) && holdsKey(draft, held));
      const found = await parentsOf(write.actor, model, alternatives, giving, "key share");
      for (const draft of giving) {
        const { hop, parent } = found.get(draft) ?? {};
        if (!hop || !parent) throw notFound(draft.pathTo(givenColumn(draft, held)?.name), first.target.name);
        // The parent's own spelling is stored, as `connect` would store it.
        if (!held.some((column) => column.derived)) pointAt(draft, { ...hop, type: undefined }, parent);
        draft.noteParent(hop, parent);
      }
    }
  }
}

/** The column of a key to which the input itself gives a new value. */
function givenColumn({ change, linked, before }: Draft, key: readonly Column[]): Column | undefined {
  return key
    .map(storedIn)
    .find(
      (column) =>
        change.values.has(column) && !linked.includes(column) && change.values.get(column) !== before?.value(column),
    );
}

/** Checks that required parents exist, also where no input named them: the key is an old one, a default or a callback's. */
export async function requireParents(write: Write, drafts: readonly Draft[]): Promise<void> {
  for (const [model, group] of groupBy(drafts, (draft) => draft.model)) {
    for (const { association, hops } of parentLinks(model)) {
      if (!association.required || hops.every((hop) => isEnforced(model, hop))) continue;
      const held = heldColumns(itemAt(hops, 0));
      const doubtful = group.filter((draft) => holdsKey(draft, held) && !isVouchedFor(draft, association, hops));
      const isMoving = (draft: Draft) => held.some((column) => draft.changes().has(storedIn(column)));
      const found = await parentsOf(
        write.system,
        model,
        hops,
        doubtful,
        doubtful.some(isMoving) ? "key share" : undefined,
      );
      for (const draft of doubtful) {
        // A stored type that names no member may well name a model that only another program knows.
        const isKnown = isMoving(draft) || hops.some((hop) => mayPoint(hop, draft));
        if (isKnown && !found.has(draft)) reject(write, draft, association.name, "required");
      }
    }
  }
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

function holdsKey(draft: Draft, key: readonly Column[]): boolean {
  return key.every((column) => typeof draft.value(column) === "string");
}

/** The parent that each draft points at, by the first of the hops that finds one. */
async function parentsOf(
  actor: Actor,
  model: Model,
  hops: readonly JoinHop[],
  drafts: readonly Draft[],
  lock: Lock | undefined,
): Promise<Map<Draft, { hop: JoinHop; parent: Stored }>> {
  const found = new Map<Draft, { hop: JoinHop; parent: Stored }>();
  for (const hop of hops) {
    const seeking = drafts.filter((draft) => !found.has(draft) && mayPoint(hop, draft));
    const parents = await storedVia(actor, routeAlong(hop), model, seeking, { lock });
    for (const [at, draft] of seeking.entries()) {
      const parent = parents[at]?.[0];
      if (parent) found.set(draft, { hop, parent });
    }
  }
  return found;
}
