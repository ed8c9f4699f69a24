import type { Database } from "../db/database.js";
import type { Catalog } from "../model/catalog.js";
import type { JobTools } from "../model/declare/records.js";
import type { Untyped } from "../model/declare/typing.js";
import { toolsFor } from "./api/tools.js";
import { openSession } from "./open-session.js";
import { withoutRules } from "./request/actor.js";
import type { RecordLimits } from "./request/limits.js";
import { Session } from "./session.js";

const MOST = 2 ** 31 - 1;
const NO_LIMITS: RecordLimits = {
  memoryBytes: Number.POSITIVE_INFINITY,
  rowsRead: MOST,
  responseObjects: MOST,
  recordsWritten: MOST,
  readStatements: MOST,
  requestMs: MOST,
  statementMs: 0,
};

/** Runs a seed in one transaction, with no rules or limits. Its context is that of a request with no headers. */
export async function runSeed<Result>(
  catalog: Catalog,
  database: Database,
  seed: (tools: JobTools<Untyped>) => Result,
): Promise<Awaited<Result>> {
  const options = { catalog, database, limits: NO_LIMITS, open: true, onError: console.error };
  // A context function may well refuse a request that has no credentials.
  const session = await openSession({ ...options, headers: new Map() }).catch(() => new Session(options, undefined));
  return await session.transact(async () => await seed(toolsFor(withoutRules(session.actor))));
}
