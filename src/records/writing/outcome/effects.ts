import type { Text } from "../../../db/database.js";
import type { Association, Column, JoinHop, Model, Route, Table } from "../../../model/catalog.js";
import { heldColumns, parentLinks, storedIn } from "../../../model/hops.js";
import { getOrAdd, groupBy, itemAt } from "../../../model/lists.js";
import { inverted, routeAlong, unscoped } from "../../../model/route.js";
import type { Lock } from "../../../sql/read.js";
import { authorizeDeletes } from "../access/authorize.js";
import { distinctRows, type Origin, rowsIn, type Stored, storedVia } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { updateRows } from "../statements/insert.js";
import { inLockOrder } from "../statements/locks.js";

/** What a write to `row` owes the target of one of its associations. Effects wait, so that many become one statement. */
export interface Effect {
  readonly kind: "count" | "touch" | "orphan";
  readonly association: Association;
  /** Undefined for a `hasOne`, whose target does not depend on the row's own columns. */
  readonly hop: JoinHop | undefined;
  readonly row: Stored;
  readonly amount?: number;
  readonly isDelete?: boolean;
}

/** Whether a write has changed the columns that hold a hop's link. */
export function hasMoved(hop: JoinHop, before: Stored | undefined, after: Stored | undefined): boolean {
  return heldColumns(hop)
    .map(storedIn)
    .some((column) => (before?.value(column) ?? null) !== (after?.value(column) ?? null));
}

/** False where the row's own columns show that the hop leads nowhere. */
export function mayPoint(hop: JoinHop, row: Origin): boolean {
  const { type } = hop;
  if (type && !type.column.derived && !type.values.includes(row.value(type.column) ?? "")) return false;
  return hop.pairs.every(({ ownerKey }) => row.value(storedIn(ownerKey)) !== null);
}

/** Notes what follows from a row's being created, changed or deleted. */
export function noteEffects(write: Write, before: Stored | undefined, after: Stored | undefined, touches = true): void {
  const row = after ?? before;
  if (!row) return;
  for (const { association, hops } of parentLinks(row.model)) {
    for (const hop of hops) {
      const moved = hasMoved(hop, before, after);
      const owe = (kind: Effect["kind"], side: Stored | undefined, amount?: number) =>
        side &&
        mayPoint(hop, side) &&
        write.effects.push({ kind, association, hop, row: side, amount, isDelete: !after });
      if (moved && association.counters.has(hop.target)) {
        owe("count", before, -1);
        owe("count", after, 1);
      }
      if (touches && association.touch) for (const side of moved ? [before, after] : [row]) owe("touch", side);
      if (moved && association.destroysOrphans) owe("orphan", before);
    }
  }
  for (const association of touches ? row.model.associations.values() : []) {
    if (association.touch && association.link?.heldBy !== "owner") {
      write.effects.push({ kind: "touch", association, hop: undefined, row });
    }
  }
}

function take(write: Write, ...kinds: Effect["kind"][]): Effect[][] {
  const all = write.effects.splice(0);
  for (const effect of all) if (!kinds.includes(effect.kind)) write.effects.push(effect);
  const taken = all.filter((effect) => kinds.includes(effect.kind));
  const byHop = groupBy(taken, ({ hop, association }) => hop ?? association);
  return [...byHop.values()].map((group) => {
    const { hop } = itemAt(group, 0);
    return hop ? inLockOrder(group, hop, ({ row }) => row) : group;
  });
}

/** A counter must be true whatever the scopes say. As in Rails, a touch goes where it goes, or else within the scopes. */
function routeOf({ kind, hop, association }: Effect): Route {
  if (!hop) return association;
  return routeAlong(kind === "touch" && !association.counters.has(hop.target) ? hop : unscoped(hop));
}

interface Owed {
  readonly row: Stored;
  readonly values: Map<Column, Text>;
  readonly increments: Map<Column, number>;
  isTouched: boolean;
}

/** Brings counters up to date and touches parents, level by level up their chains. No grant is needed. */
export async function settleCounters(write: Write): Promise<void> {
  const touched = new Map<Table, Set<string>>();
  for (let groups = take(write, "count", "touch"); groups.length > 0; groups = take(write, "count", "touch")) {
    const owed = new Map<Table, Map<string, Owed>>();
    for (const effects of groups) {
      const { target } = itemAt(routeOf(itemAt(effects, 0)).paths, 0);
      const parents = await reach(write, effects, "no key update");
      const entries = getOrAdd(owed, target.table, () => new Map<string, Owed>());
      const done = getOrAdd(touched, target.table, () => new Set<string>());

      for (const [at, effect] of effects.entries()) {
        for (const row of parents[at] ?? []) {
          if (effect.kind === "touch" && done.has(row.id)) continue;
          const entry = getOrAdd(entries, row.id, () => nothingOwed(row));
          charge(entry, effect, target, write.now);
        }
      }
    }
    for (const [table, entries] of owed) {
      await pay(write, [...entries.values()]);
      for (const { row, isTouched } of entries.values()) if (isTouched) touched.get(table)?.add(row.id);
    }
  }
}

/** For each effect of one association, the rows that it is owed to, locked. */
function reach(write: Write, effects: readonly Effect[], lock: Lock): Promise<Stored[][]> {
  const first = itemAt(effects, 0);
  return storedVia(write.system, routeOf(first), first.association.owner, rowsIn(effects), { lock, lean: true });
}

function nothingOwed(row: Stored): Owed {
  return { row, values: new Map(), increments: new Map(), isTouched: false };
}

function charge(entry: Owed, { kind, association, amount = 0 }: Effect, target: Model, now: Date): void {
  if (kind === "count") {
    const counter = association.counters.get(target);
    if (counter) entry.increments.set(counter, (entry.increments.get(counter) ?? 0) + amount);
    return;
  }
  entry.isTouched = true;
  for (const column of association.touch?.get(target) ?? []) {
    if (!entry.values.has(column)) entry.values.set(column, column.type.encode(now));
  }
}

async function pay(write: Write, entries: readonly Owed[]): Promise<void> {
  const due = entries.filter(({ values, increments }) => values.size > 0 || [...increments.values()].some(Boolean));
  await updateRows(write, due);
  for (const { row, isTouched } of entries) if (isTouched) noteEffects(write, row, row);
}

/** The parents that have lost their last child. They are locked first, so that none is gaining one meanwhile. */
export async function takeOrphans(write: Write): Promise<Stored[][]> {
  const orphans: Stored[][] = [];
  for (const effects of take(write, "orphan")) {
    const first = itemAt(effects, 0);
    const { owner } = first.association;
    if (!first.hop) continue;
    const found = await reach(write, effects, "update");
    const parents = distinctRows(found.flat());
    const children = await storedVia(write.system, routeAlong(inverted(first.hop, owner)), first.hop.target, parents, {
      limit: 1,
      lean: true,
    });
    const childless = parents.filter((_, at) => children[at]?.length === 0);
    // Only a delete cascades with no grant. Moving a child away does not.
    const cascading = new Set(found.flatMap((rows, at) => (effects[at]?.isDelete ? rows.map(({ id }) => id) : [])));
    await authorizeDeletes(
      write,
      childless.filter(({ id }) => !cascading.has(id)),
    );
    orphans.push(childless);
  }
  return orphans;
}
