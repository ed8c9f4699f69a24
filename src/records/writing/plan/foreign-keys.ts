import type { Association, Column, JoinHop, Model } from "../../../model/catalog.js";
import { isA } from "../../../model/hierarchy.js";
import { heldColumns, parentHops, parentLinks, storedIn } from "../../../model/hops.js";
import { getOrAdd, groupBy, itemAt } from "../../../model/lists.js";
import { ALWAYS, not } from "../../../model/query.js";
import { notFound } from "../../../model/request-error.js";
import { routeAlong } from "../../../model/route.js";
import type { Lock } from "../../../sql/read.js";
import type { Actor } from "../../request/actor.js";
import type { Draft } from "../state/draft.js";
import { reject } from "../state/issues.js";
import { expectedParent, isExpectable, mayPoint } from "../state/links.js";
import type { Origin, Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { routeToSelf, storedVia } from "../statements/look-up.js";
import { pointAt } from "./pointing.js";

/**
 * Giving a foreign key is short for `connect`: its parent must be there to be read, and is locked against a delete.
 * Where several associations share the key, any one of them may find it. A parent that is among the drafts can be looked
 * for only once they are stored, so this gives the functions that do that.
 */
export async function checkForeignKeys(write: Write, drafts: readonly Draft[]): Promise<(() => Promise<void>)[]> {
  const later: (() => Promise<void>)[] = [];
  for (const [model, group] of groupBy(drafts, (draft) => draft.model)) {
    for (const alternatives of hopsByKey(model)) {
      const held = heldColumns(itemAt(alternatives, 0));
      const giving = group.filter((draft) => givenColumn(draft, held) && holdsKey(draft, held));
      if (giving.length === 0) continue;
      const early = new Set(childrenOfSiblings(alternatives, giving, drafts));
      const stored = () => [...early].filter((draft) => draft.after && write.issueCount === 0);
      if (early.size > 0) later.push(async () => void (await requireReadable(write, model, alternatives, stored())));

      const found = await requireReadable(
        write,
        model,
        alternatives,
        giving.filter((draft) => !early.has(draft)),
      );
      for (const [draft, { hop, parent }] of found) {
        // The parent's own spelling is stored, as `connect` would store it.
        if (!held.some((column) => column.derived)) pointAt(draft, { ...hop, type: undefined }, parent);
        draft.noteParent(hop, parent);
      }
    }
  }
  return later;
}

const knownHops = new WeakMap<Model, JoinHop[][]>();

/** The hops to a model's parents, with no scopes, in groups that share a key. */
function hopsByKey(model: Model): JoinHop[][] {
  return getOrAdd(knownHops, model, () => {
    const hops = parentLinks(model).flatMap((link) => link.hops.map((hop) => ({ ...hop, scopes: [], guards: [] })));
    return [...groupBy(hops, (hop) => hop.pairs.map(({ ownerKey }) => ownerKey.name).join()).values()];
  });
}

async function requireReadable(write: Write, model: Model, hops: readonly JoinHop[], drafts: readonly Draft[]) {
  const found = await parentsOf(write, write.actor, model, hops, drafts, "key share");
  const orphan = drafts.find((draft) => !found.has(draft));
  const first = itemAt(hops, 0);
  if (orphan) throw notFound(orphan.pathTo(givenColumn(orphan, heldColumns(first))?.name), first.target.name);
  return found;
}

/** The drafts whose key is that of a new row in their own list. Each is told of that parent. */
function childrenOfSiblings(hops: readonly JoinHop[], children: readonly Draft[], siblings: readonly Draft[]): Draft[] {
  return hops.flatMap((hop) => {
    if (hop.target.table !== children[0]?.model.table || !isExpectable(hop)) return [];
    const keyOf = (draft: Draft, side: "ownerKey" | "targetKey") =>
      JSON.stringify(hop.pairs.map((pair) => draft.value(pair[side])));
    const keys = new Set(siblings.flatMap((draft) => (draft.before ? [] : keyOf(draft, "targetKey"))));
    return children.filter((draft) => {
      const isChild = mayPoint(hop, draft) && keys.has(keyOf(draft, "ownerKey"));
      if (isChild) draft.noteParent(hop, expectedParent(hop, draft));
      return isChild;
    });
  });
}

/** The column of a key to which the input itself gives a new value. */
function givenColumn({ change, linked, before }: Draft, key: readonly Column[]): Column | undefined {
  return key
    .map(storedIn)
    .find(
      (column) =>
        change.values.has(column) && !linked.includes(column) && change.values.get(column) !== before?.peek(column),
    );
}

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

function holdsKey(draft: Draft, key: readonly Column[]): boolean {
  return key.every((column) => typeof draft.value(column) === "string");
}

/** The parent that each draft points at, by the first of the hops that finds one. */
async function parentsOf(
  write: Write,
  actor: Actor,
  model: Model,
  hops: readonly JoinHop[],
  drafts: readonly Draft[],
  lock: Lock | undefined,
): Promise<Map<Draft, { hop: JoinHop; parent: Stored }>> {
  const found = new Map<Draft, { hop: JoinHop; parent: Stored }>();
  for (const hop of hops) {
    const seeking = drafts.filter((draft) => !found.has(draft) && mayPoint(hop, draft));
    const expects = isExpectable(hop) ? (origin: Origin) => expectedParent(hop, origin) : undefined;
    const parents = await storedVia(write, actor, routeAlong(hop), model, seeking, { lock, extent: "links", expects });
    for (const [at, draft] of seeking.entries()) {
      const parent = parents[at]?.[0];
      if (parent) found.set(draft, { hop, parent });
    }
  }
  return found;
}
