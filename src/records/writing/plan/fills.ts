import { is, SQL } from "drizzle-orm";
import type { Text } from "../../../db/database.js";
import type { Column, Hop, JoinHop, Model } from "../../../model/catalog.js";
import { storedTypes } from "../../../model/hierarchy.js";
import { heldColumns, parentLinks } from "../../../model/hops.js";
import { groupBy } from "../../../model/lists.js";
import { equalities } from "../../../model/query.js";
import { badInput } from "../../../model/request-error.js";
import { fromRowValue } from "../../../model/values/row-values.js";
import { sameValue } from "../../../model/values/same-value.js";
import { tryEncode } from "../../../model/values/value-type.js";
import { baseValuesSql } from "../../../sql/write/derived.js";
import type { Draft } from "../state/draft.js";
import type { Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";

interface Unstored {
  readonly unstored: Draft;
}

/** Makes the row that holds a hop's key point at the other one. If that could not be stored, the holder waits. */
export function pointAt(holder: Draft, hop: JoinHop, other: Stored | Unstored): void {
  for (const { ownerKey, targetKey } of hop.pairs) {
    const [held, referenced] = hop.holder === "owner" ? [ownerKey, targetKey] : [targetKey, ownerKey];
    if ("unstored" in other) holder.waitFor(held, other.unstored);
    else holder.values.set(held, converted(holder, held, referenced, other.value(referenced) ?? null));
  }
  if (hop.type) holder.values.set(hop.type.column, hop.type.values[0] ?? null);
  if (!("unstored" in other)) holder.noteParent(hop, other);
}

/** As `pointAt`, for a parent that must agree with the row's other new parents, and with what its input gives the key. */
export function pointAtAgreeing(holder: Draft, hop: JoinHop, parent: Stored | Unstored): void {
  const fixed = heldColumns(hop).flatMap((column) => {
    const isLinked = holder.parents.has(column);
    const value = isLinked ? holder.values.get(column) : (holder.change.values.get(column) ?? undefined);
    return value === undefined ? [] : { column, value, isLinked };
  });
  pointAt(holder, hop, parent);
  const moved = fixed.find(({ column, value }) => !sameValue(column.type, value, holder.value(column) ?? null));
  if (!moved) return;
  const problem = moved.isLinked
    ? "would move the row away from another parent that the input gives it. Link to records that agree on their shared key."
    : "has another key than the input gives here. Leave this out, or make the two agree.";
  throw badInput(
    holder.pathTo(moved.column.name),
    `${moved.isLinked ? "this" : "the linked"} ${hop.target.name} ${problem}`,
  );
}

function converted(holder: Draft, held: Column, referenced: Column, value: Text): Text {
  if (value === null || held.type.sql === referenced.type.sql || held.type.enum || held.type.family !== "integer") {
    return value;
  }
  const text = tryEncode(held.type, value);
  if (text !== undefined) return text;
  throw badInput(holder.change.path, `${holder.model.name}.${held.name} cannot hold this key. Link to another record.`);
}

/** What a draft is to other drafts: its stored row, or the reason they must wait. */
export function endOf(draft: Draft): Stored | Unstored {
  return draft.row ?? { unstored: draft };
}

/** The columns to clear to undo a hop. Those of a composite key that the row needs for other things stay. */
export function clearedColumns(holder: Model, hop: JoinHop): Column[] {
  const held = heldColumns(hop);
  const others = parentLinks(holder).flatMap(({ hops }) => hops.map(heldColumns));
  const isShared = (column: Column) =>
    holder.table.primaryKey.includes(column) ||
    others.some((key) => key.includes(column) && !held.every((each) => key.includes(each)));
  const own = hop.pairs.length > 1 ? held.filter((column) => !isShared(column)) : held;
  return own.length > 0 ? own : held;
}

/** The values that a hop's scopes fix for the rows that it leads to from this owner. */
export function scopeValues(write: Write, hop: Hop, owner: Draft): Map<Column, Text> {
  const values = new Map<Column, Text>();
  for (const [column, value] of hop.scopes.flatMap(({ scope }) => [...equalities(scope(), write.actor.caller)])) {
    if (value === null || typeof value === "string") {
      values.set(column, value);
    } else {
      const ownerColumn = owner.model.table.columns.get(value.ownerColumn);
      if (ownerColumn) values.set(column, owner.value(ownerColumn) ?? null);
    }
  }
  return values;
}

/** Gives new rows what their model and their columns' functions say, where their input has said nothing. */
export function fillNew(write: Write, drafts: readonly Draft[]): void {
  const created = drafts.filter((draft) => !draft.before);
  for (const [model, group] of groupBy(created, (draft) => draft.model)) {
    const { lifecycle, inheritanceColumn, table } = model;
    const fixed = new Map<Column, Text>();
    for (const [column, value] of model.defaultScope.flatMap((scope) => [...equalities(scope(), write.actor.caller)])) {
      if (value === null || typeof value === "string") fixed.set(column, value);
    }
    if (inheritanceColumn && (model.parent || !inheritanceColumn.notNull)) {
      fixed.set(inheritanceColumn, model.parent ? (storedTypes(model)[0] ?? null) : null);
    } else if (inheritanceColumn && !inheritanceColumn.hasDefault) {
      fixed.set(inheritanceColumn, storedTypes(model)[0] ?? null);
    }
    for (const column of [lifecycle.createdAt, lifecycle.updatedAt]) {
      if (column) fixed.set(column, column.type.encode(write.now));
    }
    if (lifecycle.lockVersion && !lifecycle.lockVersion.hasDefault) fixed.set(lifecycle.lockVersion, "0");

    const computed = [...table.columns.values()].flatMap((column) => {
      const { defaultFn, onUpdateFn, default: declared } = column.drizzle ?? {};
      const make = defaultFn ?? (declared === undefined ? onUpdateFn : undefined);
      return make ? [[column, make] as const] : [];
    });
    for (const draft of group) {
      for (const [column, value] of fixed) draft.fill(column, value);
      for (const [column, make] of computed) fillComputed(draft, column, make);
    }
  }
}

/** Gives a row that changes its new `updatedAt`, and whatever its columns' `$onUpdate` say. */
export function fillChanged(write: Write, draft: Draft): void {
  const { lifecycle, table } = draft.model;
  if (lifecycle.updatedAt) draft.fill(lifecycle.updatedAt, lifecycle.updatedAt.type.encode(write.now));
  for (const column of table.columns.values()) {
    if (column.drizzle?.onUpdateFn) fillComputed(draft, column, column.drizzle.onUpdateFn);
  }
}

function fillComputed(draft: Draft, column: Column, make: () => unknown): void {
  if (draft.values.has(column)) return;
  const value = make();
  if (is(value, SQL)) {
    draft.expressions = new Map(draft.expressions).set(column, value);
  } else if (value === null || value === undefined) {
    draft.values.set(column, null);
  } else {
    // The function is the Drizzle column's, so for an enum it gives the stored value and not the key.
    const member = column.type.enum?.members.find(({ stored }) => stored === String(value));
    draft.values.set(column, member?.stored ?? fromRowValue(column, value));
  }
}

/** Turns keys inside JSON, and types kept in a lookup table, into the values of real columns. */
export async function resolveDerived(write: Write, drafts: readonly Draft[]): Promise<void> {
  for (const column of drafts[0]?.model.table.slots ?? []) {
    const { derived } = column;
    const giving = derived ? drafts.filter((draft) => draft.values.has(column)) : [];
    if (!derived || giving.length === 0) continue;
    const given = giving.map((draft) => ({
      value: draft.value(column) ?? null,
      base: draft.value(derived.base) ?? null,
    }));
    const { rows } = await write.send(baseValuesSql(derived, given));
    for (const [at, draft] of giving.entries()) {
      const [value, base = null] = [given[at]?.value, rows[at]?.[0]];
      if (value !== null && base === null) {
        throw new Error(
          `The lookup table of ${draft.model.name}.${derived.base.name} has no row for "${value}". Add one.`,
        );
      }
      draft.values.delete(column);
      draft.values.set(derived.base, base);
    }
  }
}
