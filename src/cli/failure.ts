import { DatabaseError, DatabaseUnavailable, SetupError } from "../db/errors.js";
import { DeclarationError } from "../model/mistakes.js";

/** Ends a command with exit code 1. The message gives the cause on one line and the remedy on the next. */
export class Failure extends Error {
  override readonly name = "Failure";
}

/** What to tell the user. Only a fault in hasmany itself shows a stack trace. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof DatabaseUnavailable) {
    return `Cannot reach the database: ${error.message}\nCheck DATABASE_URL, and that Postgres is running.`;
  }
  if (error instanceof DatabaseError) return `The database refused a statement: ${error.message}`;
  const expected = [Failure, DeclarationError, SetupError].some((kind) => error instanceof kind) || "syscall" in error;
  return expected ? error.message : (error.stack ?? error.message);
}
