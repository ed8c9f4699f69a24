import type { Column, JoinHop } from "../../../model/catalog.js";
import { heldColumns, leadsToOne, storedIn } from "../../../model/hops.js";
import { getOrAdd } from "../../../model/lists.js";
import type { Origin } from "./stored.js";
import { Stored } from "./stored.js";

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

const expectable = new WeakMap<JoinHop, boolean>();

/** Whether a row's own key tells which one row a hop leads to, and how that row spells its key. */
export function isExpectable(hop: JoinHop): boolean {
  return getOrAdd(expectable, hop, () => {
    const keys = hop.pairs.flatMap(({ ownerKey, targetKey }) => [ownerKey, targetKey]);
    const isLoose = ({ derived, type }: Column) => derived || /citext|bpchar|numeric|timestamp/.test(type.sql);
    return leadsToOne(hop) && !hop.type?.column.derived && !keys.some(isLoose);
  });
}

/** The row that such a hop leads to, if it is there. */
export function expectedParent(hop: JoinHop, row: Origin): Stored {
  const referenced = hop.pairs.map(({ targetKey }) => targetKey);
  return Stored.guess(
    hop.target,
    referenced,
    hop.pairs.map(({ ownerKey }) => row.value(ownerKey)),
  );
}
