import type { Column, JoinHop, Model } from "../../../model/catalog.js";
import { heldColumns, parentLinks, storedIn } from "../../../model/hops.js";
import { getOrAdd, groupBy, itemAt } from "../../../model/lists.js";
import { notFound } from "../../../model/request-error.js";
import { routeAlong } from "../../../model/route.js";
import type { Lock } from "../../../sql/read.js";
import type { Actor } from "../../request/actor.js";
import type { Draft } from "../state/draft.js";
import { expectedParent, isExpectable, mayPoint } from "../state/links.js";
import type { Origin, Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { storedVia } from "../statements/look-up.js";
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

export function holdsKey(draft: Draft, key: readonly Column[]): boolean {
  return key.every((column) => typeof draft.value(column) === "string");
}

/** The parent that each draft points at, by the first of the hops that finds one. */
export async function parentsOf(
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
