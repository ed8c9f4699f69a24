import { DatabaseError, type Diagnostics } from "../../../db/errors.js";
import type { Column } from "../../../model/catalog.js";
import { heldColumns, parentLinks } from "../../../model/hops.js";
import { badInput, RequestError, recordInvalid } from "../../../model/request-error.js";
import { innermost } from "../../../model/values/arrays.js";
import { checkedColumnsSql } from "../../../sql/write/checks.js";
import type { Draft } from "../state/draft.js";
import { type Failure, failure, reject } from "../state/issues.js";
import type { Write } from "../state/write.js";

/** By SQLSTATE. Postgres' own messages hold values, so they never reach a client. */
const FAILURES: Readonly<Record<string, Failure>> = {
  "22001": { code: "too_long", message: "is too long" },
  "23502": failure("blank"),
  "23503": { code: "invalid", message: "breaks a foreign key" },
  "23505": failure("taken"),
  "23514": { code: "invalid", message: "breaks a check constraint" },
  "23P01": failure("taken"),
};

function failureFor(code: string): Failure | undefined {
  return FAILURES[code] ?? (code.startsWith("23") ? failure("invalid") : undefined);
}

/** Whether a statement failed because of the values of some row. */
export function isBadRow(error: unknown): error is DatabaseError {
  return error instanceof DatabaseError && /^2[23]/.test(error.diagnostics.code);
}

export async function rejectRow(write: Write, draft: Draft, { diagnostics }: DatabaseError): Promise<void> {
  const failed = failureFor(diagnostics.code);
  if (!failed) {
    const suspects = [...draft.change.values.keys()].filter(({ type }) =>
      ["opaque", "decimal"].includes(innermost(type).family),
    );
    throw badInput(
      draft.pathTo(suspects.length === 1 ? suspects[0]?.name : undefined),
      "a value does not fit its column. Check its form and range.",
    );
  }
  const column = await columnAtFault(write, draft, diagnostics);
  const parent = parentLinks(draft.model).find(({ hops }) =>
    hops.some((hop) => column && heldColumns(hop).includes(column)),
  );
  const isMissing = diagnostics.code === "23502" || diagnostics.code === "23503";
  if (parent && isMissing) reject(write, draft, parent.association.name, "required");
  else reject(write, draft, column?.name, failed);
}

async function columnAtFault(
  write: Write,
  { model, change }: Draft,
  { code, column, detail, constraint }: Diagnostics,
): Promise<Column | undefined> {
  const columns = [...model.table.columns.values()];
  if (column !== undefined) return columns.find(({ sqlName }) => sqlName === column);
  if (code === "22001") {
    const arrays = [...change.values.keys()].filter(({ type }) => innermost(type).maxLength);
    return arrays.length === 1 ? arrays[0] : undefined;
  }
  if (code === "23514") {
    const { rows } = await write.send(checkedColumnsSql(model.table, constraint ?? ""));
    return rows.length === 1 ? columns.find(({ sqlName }) => sqlName === rows[0]?.[0]) : undefined;
  }
  // Postgres lists the columns of a key as `(a, lower(b))=(…)`.
  const words = /\((.*?)\)=\(/s.exec(detail ?? "")?.[1]?.match(/"(?:[^"]|"")+"|(?<!::)\b\w+\b(?!\()/g) ?? [];
  const names = words.map((word) => word.replace(/^"|"$/g, "").replaceAll('""', '"'));
  const key = names.flatMap((name) => columns.find(({ sqlName }) => sqlName === name) ?? []);
  const given = key.filter((each) => change.values.has(each));
  return given.findLast((each) => !model.fields.get(each.name)?.isId) ?? given.at(-1) ?? key.at(-1);
}

export function isStillReferenced(error: unknown): boolean {
  return error instanceof DatabaseError && ["23503", "23001"].includes(error.diagnostics.code);
}

export function restricted(cause: string): RequestError {
  return new RequestError("RESTRICTED", `Nothing was deleted: ${cause}`);
}

export const STILL_REFERENCED = "other rows still refer to a record by a foreign key. Delete or move those first.";

/** The error to show where no input can be blamed: for a constraint that is deferred, or that `db` breaks. */
export function explainConstraint(error: unknown): RequestError | undefined {
  if (!(error instanceof DatabaseError)) return undefined;
  const { code, message } = error.diagnostics;
  if (isStillReferenced(error) && message.startsWith("update or delete")) return restricted(STILL_REFERENCED);
  const failed = failureFor(code);
  return failed && recordInvalid([{ path: [], ...failed }]);
}
