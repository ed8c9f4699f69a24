import type { Text } from "../../../db/database.js";
import type { Column, Model, Route } from "../../../model/catalog.js";
import { family } from "../../../model/hierarchy.js";
import { getOrAdd, groupBy, itemAt } from "../../../model/lists.js";
import { inverted, routeAlong, unscoped } from "../../../model/route.js";
import type { Lock } from "../../../sql/read.js";
import { authorizeDeletes } from "../access/authorize.js";
import { expectedParent } from "../state/links.js";
import { RowMap } from "../state/row-map.js";
import { distinctRows, type Origin, rowsIn, type Stored } from "../state/stored.js";
import type { Effect, Write } from "../state/write.js";
import { inLockOrder } from "../statements/locks.js";
import { storedVia } from "../statements/look-up.js";
import { adjustRows } from "../statements/update.js";
import { creditorOf, noteEffects } from "./effects.js";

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
  const touched = new RowMap<true>();
  for (let groups = take(write, "count", "touch"); groups.length > 0; groups = take(write, "count", "touch")) {
    const owed = new RowMap<Owed>();
    for (const effects of groups) {
      const { target } = itemAt(routeOf(itemAt(effects, 0)).paths, 0);
      const parents = await creditors(write, effects, "no key update", isForegone(write, effects, target));
      for (const [at, effect] of effects.entries()) {
        for (const row of parents[at] ?? []) {
          if (effect.kind === "touch" && touched.get(row)) continue;
          const entry = getOrAdd(owed, row, () => nothingOwed(row));
          charge(entry, effect, target, write.now);
        }
      }
    }
    for (const entries of owed.byTable()) {
      pay(write, entries);
      for (const { row, isTouched } of entries) if (isTouched) touched.set(row, true);
    }
  }
}

/** For each effect of one association, the rows that it is owed to, locked. */
function creditors(write: Write, effects: readonly Effect[], lock: Lock, isExpected = false): Promise<Stored[][]> {
  const first = itemAt(effects, 0);
  const { hop } = first;
  const expects = hop && isExpected ? (origin: Origin) => expectedParent(hop, origin) : undefined;
  return storedVia(write, write.system, routeOf(first), first.association.owner, rowsIn(effects), {
    lock,
    extent: "links",
    expects,
  });
}

/** Whether the parents can be paid before they have been seen: their keys are known, no scope may hide them, and no touch climbs from them. */
function isForegone({ journal }: Write, effects: readonly Effect[], target: Model): boolean {
  const climbs = family(target).some(({ associations }) => [...associations.values()].some(({ touch }) => touch));
  const hops = routeOf(itemAt(effects, 0)).paths.flatMap((path) => path.hops);
  const isScoped = hops.some(
    (hop) => hop.scopes.length > 0 || (hop.kind === "join" && hop.unscope !== true && target.defaultScope[0]),
  );
  return (
    !isScoped &&
    effects.every((effect) => {
      const parent = creditorOf(effect);
      return parent && !journal.isDeleted(parent) && !(climbs && effect.kind === "touch");
    })
  );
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

function pay(write: Write, entries: readonly Owed[]): void {
  const due = entries.filter(({ values, increments }) => values.size > 0 || [...increments.values()].some(Boolean));
  adjustRows(write, due);
  for (const { row, isTouched } of entries) if (isTouched) noteEffects(write, row, row);
}

/** The parents that have lost their last child. They are locked first, so that none is gaining one meanwhile. */
export async function takeOrphans(write: Write): Promise<Stored[][]> {
  const orphans: Stored[][] = [];
  for (const effects of take(write, "orphan")) {
    const first = itemAt(effects, 0);
    const { owner } = first.association;
    if (!first.hop) continue;
    const found = await creditors(write, effects, "update");
    const parents = distinctRows(found.flat());
    const children = await storedVia(
      write,
      write.system,
      routeAlong(inverted(first.hop, owner)),
      first.hop.target,
      parents,
      {
        limit: 1,
        extent: "links",
      },
    );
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
