import { DrizzleQueryError } from "drizzle-orm";

/** The driver's error, out of the one that Drizzle wraps it in, whose message holds the statement's values. */
export function unwrapQueryError(error: unknown): unknown {
  return error instanceof DrizzleQueryError ? error.cause : error;
}
