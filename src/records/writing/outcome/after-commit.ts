import { getOrAdd, groupBy, itemAt } from "../../../model/lists.js";
import type { Transaction } from "../../request/actor.js";
import { byName, changesBetween } from "../plan/events.js";
import type { Draft } from "../state/draft.js";
import type { Saving } from "../state/journal.js";
import { journalOf } from "../state/journal.js";
import { RowMap } from "../state/row-map.js";
import type { Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";

export function noteSaving(write: Write, row: Stored, draft?: Draft): void {
  if (row.model.lifecycle.callbacks.afterCommit.length === 0) return;
  write.journal.savings.push({
    row,
    draft,
    call: (callback, event) => write.call(callback, { ...write.tools(), ...event }),
  });
}

/** The calls that a commit is owed. As in Rails, a row gets one round of them however often it was written. */
export function afterCommitCalls(transaction: Transaction): (() => Promise<unknown>)[] {
  return byRow(journalOf(transaction).savings).flatMap((history) => {
    const { call, row, draft: last } = itemAt(history, -1);
    const drafts = last ? history.flatMap(({ draft }) => draft ?? []) : [];
    const [original] = drafts.map(({ before }) => before).sort((a, b) => (a?.version ?? 0) - (b?.version ?? 0));
    const isNew = drafts.some(({ before }) => !before);
    const gathered = (how: "added" | "removed") => byName(drafts.flatMap((draft) => [...draft[how]]));
    const event = {
      action: last ? (isNew ? "create" : "update") : "delete",
      row: row.toServerRow(),
      changes: last ? changesBetween(row.model, isNew ? undefined : original, row) : {},
      added: gathered("added"),
      removed: gathered("removed"),
    } as const;
    return row.model.lifecycle.callbacks.afterCommit.map((callback) => () => call(callback, event));
  });
}

/** A delete ends a row's history, since a new row may take its key. */
function byRow(savings: readonly Saving[]): Saving[][] {
  const living = new RowMap<object>();
  const histories = groupBy(savings, ({ row, draft }) => {
    const life = getOrAdd(living, row, () => ({}));
    if (!draft) living.delete(row);
    return life;
  });
  return [...histories.values()];
}
