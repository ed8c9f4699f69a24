import type { Text } from "../../../db/database.js";
import type { Column, Hop, JoinHop, Model } from "../../../model/catalog.js";
import { heldColumns, parentLinks } from "../../../model/hops.js";
import { equalities } from "../../../model/query.js";
import { badInput } from "../../../model/request-error.js";
import { sameValue } from "../../../model/values/same-value.js";
import { tryEncode } from "../../../model/values/value-type.js";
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
