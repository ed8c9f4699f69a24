import type { Connection, Database, TransactionConnection } from "../../db/database.js";
import type { Catalog, Condition, Rule } from "../../model/catalog.js";
import type { RequestTools } from "../../model/declare/records.js";
import type { Untyped } from "../../model/declare/typing.js";
import { getOrAdd } from "../../model/lists.js";
import { RequestError } from "../../model/request-error.js";
import type { Caller } from "../../sql/builder.js";
import type { Calls } from "./calls.js";
import type { Deeds } from "./deeds.js";
import type { Meter } from "./meter.js";

/** What all the work of one request shares. */
export interface Request {
  readonly catalog: Catalog;
  readonly meter: Meter;
  /** The transaction's connection while there is one. */
  readonly connection: Connection;
  readonly transaction: Transaction | undefined;
  readonly hasBegun: boolean;
  readonly hasCommitted: boolean;
  /** Hears of faults that do not fail the request, such as a rule that throws. */
  readonly onError: (error: unknown) => void;
  readonly database: Database;
  /** Those of the response. */
  readonly headers: Headers;
  readonly deeds: Deeds;
  actAs(context: unknown, actor: Actor): void;
  /** Returns a way to undo a call's deeds, and its notes in the journal. Without `calls`, it undoes everyone's. */
  mark(calls?: Calls): () => void;
  transact<T>(work: () => Promise<T>, calls?: Calls): Promise<T>;
  /** The way back in for callbacks and validations. */
  toolsFor(actor: Actor): RequestTools<Untyped>;
}

/** A call that failed. App code may yet take notice of that. */
export interface FailedCall {
  readonly error: unknown;
  isNoticed(): boolean;
}

export interface Transaction {
  readonly connection: TransactionConnection;
  /** One that app code has not noticed by the end fails the transaction. */
  readonly failedCalls: FailedCall[];
  /** The advisory locks that another attempt is to take before anything else. */
  readonly firstLocks: Set<number>;
}

/** Who is reading or writing, and under which rules. */
export interface Actor {
  readonly request: Request;
  readonly caller: Caller;
  readonly rules: boolean;
  /** Inside a write, reads are bounded by the records written, not by the limits on reading. */
  readonly isWriting: boolean;
  /** Those made by a callback are one level deeper. */
  readonly calls: Calls;
}

export function callerFor({ catalog, onError }: Request, context: unknown, open: boolean): Caller {
  const grants = new Map<Rule, Condition>();
  return {
    app: catalog.app,
    context,
    open,
    grants: (rule) => getOrAdd(grants, rule, () => rule(context, onError, open)),
  };
}

export function withoutRules(actor: Actor): Actor {
  return actor.rules ? { ...actor, rules: false } : actor;
}

export function requireTransaction({ transaction }: Request): Transaction {
  if (transaction) return transaction;
  const problem = "This server runs mutations outside a transaction, so they are refused.";
  throw new RequestError("FORBIDDEN", `${problem} Add the \`plugin\` that \`connect\` returns.`);
}
