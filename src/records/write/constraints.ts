import { DatabaseError, type Diagnostics } from "../../db/errors.js";
import type { Column } from "../../model/catalog.js";
import { heldColumns, parentLinks } from "../../model/hops.js";
import { badInput, RequestError, recordInvalid } from "../../model/request-error.js";
import { innermost } from "../../model/values/arrays.js";
import type { Draft } from "./draft.js";
import { type Failure, failure, reject } from "./issues.js";
import type { Write } from "./write.js";

/** By SQLSTATE. Postgres' own messages hold values, so they never reach a client. */
const FAILURES: Readonly<Record<string, Failure>> = {
  "22001": { code: "too_long", message: "is too long" },
  "23502": failure("blank"),
  "23503": { code: "invalid", message: "breaks a foreign key" },
  "23505": failure("taken"),
  "23514": { code: "invalid", message: "breaks a check constraint" },
  "23P01": failure("taken"),
};

/** Whether a statement failed because of the values of some row. */
export function isBadRow(error: unknown): error is DatabaseError {
  return error instanceof DatabaseError && /^2[23]/.test(error.diagnostics.code);
}

export function rejectRow(write: Write, draft: Draft, { diagnostics }: DatabaseError): void {
  const failed = FAILURES[diagnostics.code] ?? (diagnostics.code.startsWith("23") ? failure("invalid") : undefined);
  if (!failed) {
    const suspects = [...draft.change.values.keys()].filter(({ type }) =>
      ["opaque", "decimal"].includes(innermost(type).family),
    );
    throw badInput(
      draft.pathTo(suspects.length === 1 ? suspects[0]?.name : undefined),
      "a value does not fit its column. Check its form and range.",
    );
  }
  const column = columnAtFault(draft, diagnostics);
  const parent = parentLinks(draft.model).find(({ hops }) =>
    hops.some((hop) => column && heldColumns(hop).includes(column)),
  );
  const isMissing = diagnostics.code === "23502" || diagnostics.code === "23503";
  if (parent && isMissing) reject(write, draft, parent.association.name, "required");
  else reject(write, draft, column?.name, failed);
}

function columnAtFault(
  { model, change }: Draft,
  { code, column, detail, constraint }: Diagnostics,
): Column | undefined {
  const columns = [...model.table.columns.values()];
  if (column !== undefined) return columns.find(({ sqlName }) => sqlName === column);
  if (code === "22001") {
    const arrays = [...change.values.keys()].filter(({ type }) => innermost(type).maxLength);
    return arrays.length === 1 ? arrays[0] : undefined;
  }
  // Postgres names a check on one column after it, and lists the columns of a key as `(a, lower(b))=(…)`.
  if (code === "23514") return columns.find(({ sqlName }) => constraint === `${model.table.name}_${sqlName}_check`);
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

/** The error to show for a deferred constraint, which fails at the commit, when no input can be blamed. */
export function explainConstraint(error: unknown): unknown {
  if (!isBadRow(error)) return error;
  const { code, message } = error.diagnostics;
  if (isStillReferenced(error) && message.startsWith("update or delete")) return restricted(STILL_REFERENCED);
  return recordInvalid([{ path: [], ...(FAILURES[code] ?? failure("invalid")) }]);
}
