import type { Column } from "../../../model/catalog.js";
import { sameValue } from "../../../model/values/same-value.js";
import { columnsToLoad } from "../state/columns.js";
import type { Draft } from "../state/draft.js";
import { Surprise } from "../state/pipeline.js";
import { Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";

/** Takes a draft to be stored as it stands. Only what later steps go by is guessed: its links, and what was validated. */
export function guessOutcome(write: Write, draft: Draft): Stored {
  const { model } = draft;
  const validated = model.lifecycle.validations.flatMap(({ member }) => model.table.columns.get(member) ?? []);
  const columns = [...columnsToLoad(write, model.table, "links"), ...validated.filter(mayBeRounded)];
  // The table's real default may be another than the declared one.
  const isUnknown = (column: Column) => !draft.before && column.hasDefault && !draft.values.has(column);
  const guess = Stored.guess(
    model,
    columns,
    columns.map((column) => (isUnknown(column) ? undefined : draft.value(column))),
  );
  draft.after = guess;
  return guess;
}

export function confirmOutcome(guess: Stored, row: Stored | undefined): void {
  const differs = (column: Column) =>
    guess.has(column) && row?.has(column) && !sameValue(column.type, guess.value(column), row.value(column));
  if (!row || row.model !== guess.model || guess.model.table.slots.some(differs)) throw new Surprise();
  guess.become(row);
}

/** Whether the real column may have a precision that its declaration leaves out. */
export function mayBeRounded({ type }: Column): boolean {
  return type.family === "decimal";
}
