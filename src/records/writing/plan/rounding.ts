import type { Column, Model } from "../../../model/catalog.js";
import { getOrAdd, groupBy, itemAt } from "../../../model/lists.js";
import { innermost } from "../../../model/values/arrays.js";
import type { ValueType } from "../../../model/values/value-type.js";
import { roundedSql } from "../../../sql/write/checks.js";
import type { Draft } from "../state/draft.js";
import type { Write } from "../state/write.js";
import { isBadRow } from "../statements/constraints.js";
import { atomically } from "../statements/savepoint.js";

/** Has Postgres round or respell the values that validations will look at, so that they see what will be stored. */
export async function roundValidated(write: Write, drafts: readonly Draft[]): Promise<void> {
  const doubtful = drafts.flatMap((draft) =>
    validatedColumns(draft.model).flatMap((column) => {
      const text = draft.values.get(column);
      return typeof text === "string" && mayChange(column.type, text) ? { draft, column, text } : [];
    }),
  );
  if (doubtful.length === 0) return;
  const round = async ([column, items]: [Column, typeof doubtful]) => {
    const { rows } = await write.pipeline.ask(
      roundedSql(
        itemAt(items, 0).draft.model.table,
        column,
        items.map(({ text }) => text),
      ),
    );
    for (const [at, { draft }] of items.entries()) draft.values.set(column, rows[at]?.[0] ?? null);
  };
  const roundAll = () => Promise.all([...groupBy(doubtful, ({ column }) => column)].map(round));
  if (write.pipeline.mayGuess) await roundAll();
  // A value that does not fit is found again when its row is stored, and is then named.
  else await atomically(write, roundAll).catch((error) => isBadRow(error) || Promise.reject(error));
}

const validated = new WeakMap<Model, Column[]>();

export function validatedColumns(model: Model): Column[] {
  return getOrAdd(validated, model, () => {
    const { table, lifecycle } = model;
    const named = lifecycle.validations.flatMap(({ member, uniqueness }) => [
      table.columns.get(member),
      ...(uniqueness?.scope ?? []),
    ]);
    const isWhole = lifecycle.validators.some((each) => "~standard" in each);
    return [...table.columns.values()].filter(
      (column) => table.kind === "table" && (isWhole || named.includes(column)),
    );
  });
}

/** Errs towards yes, which costs a round trip. */
function mayChange(type: ValueType, text: string): boolean {
  const { family, sql, roundedAs } = innermost(type);
  if (family === "opaque") return true;
  if (sql === "float4") return text.length > 7;
  if (roundedAs === undefined) return false;
  const kept = Number((family === "decimal" ? /,\s*(-?\d+)/ : /\((\d+)/).exec(roundedAs)?.[1] ?? 0);
  return (
    kept < 0 || /e/i.test(text) || [...text.matchAll(/\.(\d*[1-9])/g)].some(([, digits = ""]) => digits.length > kept)
  );
}
