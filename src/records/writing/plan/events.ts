import type { Association, Column, Model } from "../../../model/catalog.js";
import type { AfterSave, Changes } from "../../../model/declare/lifecycle.js";
import type { RequestTools } from "../../../model/declare/records.js";
import type { Untyped } from "../../../model/declare/typing.js";
import { readChange } from "../../../model/input/change.js";
import { groupBy } from "../../../model/lists.js";
import { toRowValue } from "../../../model/values/row-values.js";
import { sameValue } from "../../../model/values/same-value.js";
import type { ServerRow } from "../../reading/needs.js";
import type { Draft } from "../state/draft.js";
import type { Origin, Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";

export type Saved = Omit<AfterSave<Untyped, string>, keyof RequestTools<Untyped>>;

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

export function changesBetween(model: Model, before: Stored | undefined, after: Origin): Changes<Untyped, string> {
  const changes = knownColumns(after, model.table.columns.values()).flatMap(([column, text]) => {
    const old = before ? before.peek(column) : null;
    return old === undefined || sameValue(column.type, old, text)
      ? []
      : [[column.name, { from: toRowValue(column, old), to: toRowValue(column, text) }]];
  });
  return Object.fromEntries(changes);
}

function changesOf(draft: Draft): Changes<Untyped, string> {
  return changesBetween(draft.model, draft.before, draft);
}

export async function runBeforeSave(write: Write, drafts: readonly Draft[]): Promise<void> {
  for (const draft of drafts) await callBeforeSave(write, draft);
}

async function callBeforeSave(write: Write, draft: Draft): Promise<void> {
  const { beforeCreate, beforeUpdate } = draft.model.lifecycle.callbacks;
  const set = (values: object) => {
    const change = readChange("server", draft.model, values, ["set"]);
    if (change.links.length > 0) throw new Error("`set` takes columns only. Write associations with `records`.");
    for (const [column, text] of change.values) {
      if (text !== draft.value(column)) draft.parents.delete(column);
      draft.values.set(column, text);
    }
  };
  for (const callback of draft.before ? beforeUpdate : beforeCreate) {
    await write.call(callback, { ...write.tools(), row: draftRow(draft), changes: changesOf(draft), set });
  }
}

/** What became of a draft, whose row is now `row`. */
export function savedEvent(draft: Draft, row: ServerRow): Saved {
  return { row, changes: changesOf(draft), added: byName(draft.added), removed: byName(draft.removed) };
}

export function byName(lists: Iterable<[Association, readonly Stored[]]>): Saved["added"] {
  const named = [...groupBy(lists, ([{ name }]) => name)];
  return Object.fromEntries(
    named.map(([name, parts]) => [name, parts.flatMap(([, rows]) => rows.map((row) => row.toServerRow()))]),
  );
}
