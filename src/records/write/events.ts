import type { Association, Column } from "../../model/catalog.js";
import type { AfterSave, Changes } from "../../model/declare/lifecycle.js";
import type { Untyped } from "../../model/declare/typing.js";
import { readChange } from "../../model/input/change.js";
import { toRowValue } from "../../model/values/row-values.js";
import { sameValue } from "../../model/values/same-value.js";
import type { ServerRow } from "../needs.js";
import type { Draft } from "./draft.js";
import type { Origin, Stored } from "./stored.js";
import type { Write } from "./write.js";

type Saved = Omit<AfterSave<Untyped, string>, "context" | "records" | "db">;

function knownColumns(origin: Origin, columns: Iterable<Column>): [Column, string | null][] {
  return [...columns].flatMap((column) => {
    const text = origin.value(column);
    return text === undefined ? [] : [[column, text]];
  });
}

/** A draft as server code sees it. It lacks what only the database knows. */
export function draftRow(draft: Draft): ServerRow {
  const known = knownColumns(draft, draft.model.table.columns.values());
  return Object.fromEntries(known.map(([column, text]) => [column.name, toRowValue(column, text)]));
}

function changesOf(draft: Draft): Changes<Untyped, string> {
  const changes = knownColumns(draft, draft.model.table.columns.values()).flatMap(([column, text]) => {
    const old = draft.before?.value(column) ?? null;
    return sameValue(column.type, old, text)
      ? []
      : [[column.name, { from: toRowValue(column, old), to: toRowValue(column, text) }]];
  });
  return Object.fromEntries(changes);
}

export async function runBeforeSave(write: Write, draft: Draft): Promise<void> {
  const { beforeCreate, beforeUpdate } = draft.model.lifecycle.callbacks;
  const set = (values: object) => {
    const change = readChange("server", draft.model, values, ["set"]);
    if (change.links.length > 0) throw new Error("`set` takes columns only. Write associations with `records`.");
    for (const [column, text] of change.values) draft.values.set(column, text);
  };
  for (const callback of draft.before ? beforeUpdate : beforeCreate) {
    await callback({ ...write.tools(), row: draftRow(draft), changes: changesOf(draft), set });
  }
}

/** What became of a stored draft, whose row is now `current`. */
export function savedEvent(draft: Draft, current: Stored): Saved {
  const byName = (rows: ReadonlyMap<Association, readonly Stored[]>) =>
    Object.fromEntries([...rows].map(([{ name }, each]) => [name, each.map((row) => row.toServerRow())]));
  return {
    row: current.toServerRow(),
    changes: changesOf(draft),
    added: byName(draft.added),
    removed: byName(draft.removed),
  };
}

export function queueAfterCommit(
  write: Write,
  row: Stored,
  action: "create" | "update" | "delete",
  event: Saved,
): void {
  for (const callback of row.model.lifecycle.callbacks.afterCommit) {
    write.actor.request.transaction?.afterCommit.push(() => callback({ ...write.tools(), ...event, action }));
  }
}
