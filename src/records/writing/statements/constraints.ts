import { DatabaseError } from "../../../db/errors.js";
import { RequestError, recordInvalid } from "../../../model/request-error.js";
import { failure, type ValidationFailure } from "../state/issues.js";

/** What `raise exception` in a trigger gives. */
const RAISED = "P0001";

/** By SQLSTATE. Postgres' own messages hold values, so they never reach a client. */
const FAILURES: Readonly<Record<string, ValidationFailure>> = {
  "22001": { code: "too_long", message: "is too long" },
  "23502": failure("blank"),
  "23503": { code: "invalid", message: "breaks a foreign key" },
  "23505": failure("taken"),
  "23514": { code: "invalid", message: "breaks a check constraint" },
  "23P01": failure("taken"),
  [RAISED]: { code: "invalid", message: "is refused by the database" },
};

export function failureFor(code: string): ValidationFailure | undefined {
  return FAILURES[code] ?? (code.startsWith("23") ? failure("invalid") : undefined);
}

/** Whether a statement failed because of the values of some row. */
export function isBadRow(error: unknown): error is DatabaseError {
  return error instanceof DatabaseError && (/^2[23]/.test(error.diagnostics.code) || isRaised(error));
}

export function isRaised(error: unknown): boolean {
  return error instanceof DatabaseError && error.diagnostics.code === RAISED;
}

/** Whether the role lacks a privilege, or a policy rejects a row. */
export function isDenied(error: unknown): boolean {
  return error instanceof DatabaseError && error.diagnostics.code === "42501";
}

/** Whether a rule takes a statement's place, and cannot return its rows. */
export function isRedirected(error: unknown): boolean {
  return (
    error instanceof DatabaseError && error.diagnostics.code === "0A000" && error.diagnostics.routine === "RewriteQuery"
  );
}

export function refusedByDatabase(deed: string): RequestError {
  const problem = `The database does not allow this request to ${deed}, so nothing was stored.`;
  return new RequestError("FORBIDDEN", `${problem} Check its privileges, policies and triggers.`);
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
  const failed = isRaised(error) ? undefined : failureFor(code);
  return failed && recordInvalid([{ path: [], ...failed }]);
}
