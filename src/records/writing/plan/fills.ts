import type { Text } from "../../../db/database.js";
import type { Column } from "../../../model/catalog.js";
import { storedTypes } from "../../../model/hierarchy.js";
import { groupBy } from "../../../model/lists.js";
import { equalities } from "../../../model/query.js";
import { fromRowValue, sqlFor } from "../../../model/values/row-values.js";
import { baseValuesSql } from "../../../sql/write/derived.js";
import type { Draft } from "../state/draft.js";
import type { Write } from "../state/write.js";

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

    for (const draft of group) {
      for (const [column, value] of fixed) draft.fill(column, value);
      for (const column of table.columns.values()) fillComputed(draft, column, column.declared?.onCreate);
    }
  }
}

/** Gives a row that changes its new `updatedAt`, and whatever its columns' `$onUpdate` say. */
export function fillChanged(write: Write, draft: Draft): void {
  const { lifecycle, table } = draft.model;
  if (lifecycle.updatedAt) draft.fill(lifecycle.updatedAt, lifecycle.updatedAt.type.encode(write.now));
  for (const column of table.columns.values()) fillComputed(draft, column, column.declared?.onUpdate);
}

function fillComputed(draft: Draft, column: Column, make: (() => unknown) | undefined): void {
  if (!make || draft.values.has(column)) return;
  const value = make();
  const sql = sqlFor(column.type, value);
  if (sql) {
    draft.expressions = new Map(draft.expressions).set(column, sql);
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
    const { rows } = await write.pipeline.ask(baseValuesSql(derived, given));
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
