import type { RequestEntry } from "../server/log.js";
import type { Logger } from "../server/options.js";
import { placeInUserCode } from "./import-file.js";
import { dim, plain, print, red, warn } from "./terminal.js";

const NO_SUCH_COLUMN_OR_TABLE = /\(SQLSTATE (42703|42P01)\)$/;
const MIGRATION_ADVICE =
  "After changing a table, run `npx drizzle-kit generate`, and with DATABASE_URL also `hasmany migrate`.\n" +
  "If the database spells the name otherwise, give `defineApp` the `casing` of drizzle.config.ts.";

/** One line for each operation, and for each fault its place in the user's files, or else its stack. */
export const devLog: Logger = {
  info(entry: RequestEntry, message) {
    // Sandbox asks for the schema every second.
    if (message === "request" && entry.operation !== "IntrospectionQuery") print(describeRequest(entry));
  },
  error({ err }: { err?: { type: string; message: string; stack?: string } }, message) {
    const place = placeInUserCode(err?.stack);
    const fault = place ? `${err?.type}: ${err?.message}\nSee ${place}` : (err?.stack ?? err?.message ?? message);
    warn(red(fault.split("\n").map(plain).join("\n")));
    if (NO_SUCH_COLUMN_OR_TABLE.test(err?.message ?? "")) warn(MIGRATION_ADVICE);
  },
};

function describeRequest({ type, operation, status, ms, statements, errors = [] }: RequestEntry): string {
  const name = [type ?? "request", ...(operation ? [plain(operation)] : [])].join(" ");
  const cost = `${statements} ${statements === 1 ? "statement" : "statements"}, ${Math.round(ms)} ms`;
  const trouble = [...(status === 200 ? [] : [status]), ...errors].join(" ");
  return [name, dim(cost), ...(trouble ? [red(plain(trouble))] : [])].join("  ");
}
