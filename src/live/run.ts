import type { ExecutionResult } from "graphql";
import type { Connection, Result, Statement } from "../db/database.js";
import { DatabaseUnavailable } from "../db/errors.js";
import type { Condition, Rule } from "../model/catalog.js";
import { getOrAdd } from "../model/lists.js";
import { Share } from "../records/request/memory.js";
import { Session, type SessionOptions } from "../records/session.js";
import type { Caller } from "../sql/builder.js";
import { digestOf } from "../sql/lateral.js";
import type { SharedReads } from "./shared-reads.js";
import type { Subscriber } from "./subscriber.js";
import type { Reading } from "./watched-statement.js";

export type RunOptions = Pick<SessionOptions, "catalog" | "database" | "limits" | "open" | "onError">;

const digests = new WeakMap<Result, string>();

/** One execution for one subscriber, under its own context and limits. It notes all that the result came from. */
export class Run implements Connection {
  readonly readings: Reading[] = [];
  readonly grants = new Map<Rule, Condition>();
  /** Whether app code other than rules had a say. That may give another answer at any time. */
  ranAppCode = false;
  lostDatabase = false;

  constructor(private readonly reads: SharedReads) {}

  async execute(subscriber: Subscriber, options: RunOptions): Promise<ExecutionResult> {
    const share = new Share(options.limits.memoryBytes);
    // Never a replica, which could be behind the result before.
    const database = { ...options.database, reader: () => this };
    const watchCaller = (caller: Caller) => noting(caller, this);
    try {
      return await subscriber.run(new Session({ ...options, database, share, watchCaller }, subscriber.context()));
    } finally {
      share.release();
    }
  }

  async query(statement: Statement): Promise<Result> {
    const { text, values } = statement;
    // Only the app's `db` says whether a statement is reusable. What it sends may do anything, so it is sent as it is.
    const isGenerated = statement.reusable === undefined;
    let digest: string | undefined;
    try {
      const result = await (isGenerated ? this.reads.read(statement) : this.reads.send(statement));
      if (!isGenerated) return result;
      digest = getOrAdd(digests, result, () => digestOf(result.rows));
      return result;
    } catch (error) {
      if (error instanceof DatabaseUnavailable) this.lostDatabase = true;
      throw error;
    } finally {
      this.readings.push({ text, values, digest });
    }
  }
}

function noting(caller: Caller, run: Run): Caller {
  return {
    app: caller.app,
    open: caller.open,
    // Scopes and resolvers are all given it.
    get context() {
      run.ranAppCode = true;
      return caller.context;
    },
    onCode() {
      run.ranAppCode = true;
    },
    grants: (rule) => getOrAdd(run.grants, rule, () => caller.grants(rule)),
  };
}
