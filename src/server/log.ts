import { GraphQLError } from "graphql";
import { destination, pino } from "pino";
import { DatabaseError } from "../db/errors.js";
import { unwrapQueryError } from "../drizzle/database/query-error.js";
import { textOf } from "./errors.js";
import type { Logger } from "./options.js";

/** What the log says of each request. It holds no argument, variable or result. */
export interface RequestEntry {
  readonly requestId: string;
  readonly type: "query" | "mutation" | "subscription" | undefined;
  /** The operation's name. */
  readonly operation: string | undefined;
  /** 499 when the client left before the answer. */
  readonly status: number;
  readonly ms: number;
  readonly statements: number;
  /** The codes of its errors, each once. */
  readonly errors: readonly string[] | undefined;
}

let standardOutput: Logger | undefined;

/** JSON lines on standard output, written in batches and at exit. They are dropped if 16 MiB go unread. */
function defaultLogger(): Logger {
  standardOutput ??= pino(
    { serializers: { err: (described) => described } },
    destination({ sync: false, minLength: 8192, periodicFlush: 50, maxLength: 16 * 1024 * 1024 }),
  );
  return standardOutput;
}

/** The app's logger, or else the default. What it throws goes to standard error, once, and fails no request. */
export function loggerOf(given: Logger | undefined): Logger {
  if (!given) return defaultLogger();
  let hasFailed = false;
  function report(fault: unknown): void {
    if (!hasFailed) console.error("The `logger` failed, so entries may be missing from the log.", fault);
    hasFailed = true;
  }
  const guarded = (level: keyof Logger) => (entry: object, message: string) => {
    try {
      const result: unknown = given[level](entry, message);
      if (result instanceof Promise) result.catch(report);
    } catch (fault) {
      report(fault);
    }
  };
  return { info: guarded("info"), error: guarded("error") };
}

export function logFault(logger: Logger, fault: unknown, requestId?: string): void {
  logger.error({ requestId, err: describeFault(fault) }, "unexpected error");
}

/** Leaves out the values that Drizzle and Postgres put in their messages. */
function describeFault(thrown: unknown): { type: string; message: string; stack?: string } {
  const fault = unwrapQueryError(thrown);
  if (fault instanceof GraphQLError && fault.originalError) return describeFault(fault.originalError);
  if (!(fault instanceof Error)) return { type: typeof fault, message: textOf(fault) };
  if (!(fault instanceof DatabaseError)) return { type: fault.name, message: fault.message, stack: fault.stack };
  // Data exceptions quote the value, and a trigger may raise anything.
  const { code, routine } = fault.diagnostics;
  const said = /^(22|P0)/.test(code) ? `Postgres raised an error in ${routine}` : fault.message;
  return { type: fault.name, message: `${said} (SQLSTATE ${code})` };
}
