import { setTimeout } from "node:timers/promises";
import type { Connection, Database, TransactionConnection } from "../db/database.js";
import { DatabaseError } from "../db/errors.js";
import type { Catalog } from "../model/catalog.js";
import type { ContextSource } from "../model/declare/app.js";
import type { RequestTools } from "../model/declare/records.js";
import type { Untyped } from "../model/declare/typing.js";
import type { Gap } from "../model/input/bulk-where.js";
import { RequestError } from "../model/request-error.js";
import type { Caller } from "../sql/builder.js";
import { firstLocksSql } from "../sql/write/checks.js";
import { toolsFor, toolsWithGaps } from "./api/tools.js";
import { type Actor, callerFor, type Request, type Transaction } from "./request/actor.js";
import { Calls } from "./request/calls.js";
import { Deeds } from "./request/deeds.js";
import { Meter, type MeterOptions } from "./request/meter.js";
import { afterCommitCalls } from "./writing/outcome/after-commit.js";
import { journalOf } from "./writing/state/journal.js";

export interface SessionOptions extends MeterOptions {
  readonly catalog: Catalog;
  readonly database: Database;
  readonly headers: ContextSource["headers"];
  /** Whether models with no access rule are open. */
  readonly open: boolean;
  readonly onError: Request["onError"];
  /** Lets a live query learn what its result depends on besides rows. */
  readonly watchCaller?: (caller: Caller) => Caller;
}

const ATTEMPTS = 5;

/** One request's way to the records. */
export class Session implements Request {
  readonly catalog: Catalog;
  readonly onError: Request["onError"];
  readonly actor: Actor;
  readonly database: Database;
  readonly deeds: Deeds;
  connection: Connection;
  transaction: Transaction | undefined;
  /** False in a seed or a job, where no rules apply that `actAs` could change. */
  isMutation = false;
  hasBegun = false;
  hasCommitted = false;
  /** Whether the operation has its result. Plugins may still use the context. */
  hasEnded = false;
  #headers: Headers | undefined;

  constructor(
    options: Omit<SessionOptions, "headers">,
    context: unknown,
    readonly meter: Meter = new Meter(options),
    calls: Calls = new Calls(),
  ) {
    this.catalog = options.catalog;
    this.onError = options.onError;
    this.database = options.database;
    this.connection = options.database.reader();
    this.deeds = new Deeds(() => this.#reset(context));
    const caller = callerFor(this, context, options.open);
    this.actor = {
      request: this,
      caller: options.watchCaller?.(caller) ?? caller,
      rules: true,
      isWriting: false,
      calls,
    };
  }

  get statements(): number {
    return this.meter.statements;
  }

  /** Those to send, which are final once the operation has ended. A mutation that did not commit has none. */
  get responseHeaders(): Headers | undefined {
    return this.hasBegun && !this.hasCommitted ? undefined : this.#headers;
  }

  get headers(): Headers {
    this.#headers ??= new Headers();
    return this.#headers;
  }

  actAs(context: unknown, { caller, calls }: Actor): void {
    if (caller !== this.actor.caller) {
      throw new Error(
        "`actAs` would change the request's caller, and this code runs under `records.as`. Call it outside.",
      );
    }
    if (!this.isMutation || !this.transaction || this.hasCommitted) {
      const problem = "`actAs` works only in a mutation, before it commits.";
      throw new Error(`${problem} Elsewhere, use \`records.as(context)\`.`);
    }
    if (context instanceof Promise) throw new Error("`actAs` got a promise in place of a context. Await it first.");
    this.deeds.do(calls, () => this.#become(context));
  }

  /** Changes the caller in place, since every actor of the request shares it. What the rules granted is forgotten. */
  #become(context: unknown): void {
    const { caller } = this.actor;
    Object.assign(caller, callerFor(this, context, caller.open));
    Object.assign(this.tools(), { context });
  }

  /** In place, since app code may hold the headers. */
  #reset(context: unknown): void {
    for (const name of [...this.headers.keys()]) this.headers.delete(name);
    if (this.isMutation) this.#become(context);
  }

  mark(calls?: Calls): () => void {
    const undo = this.deeds.mark(calls);
    const unnote = this.transaction && journalOf(this.transaction).mark();
    return () => {
      unnote?.();
      undo();
    };
  }

  tools(gaps: readonly Gap[] = []): RequestTools<Untyped> {
    return toolsWithGaps(this.actor, gaps);
  }

  toolsFor(actor: Actor): RequestTools<Untyped> {
    return toolsFor(actor);
  }

  /** Runs `work` in one transaction, and again after a deadlock. Then it runs the `afterCommit` callbacks. */
  async transact<T>(work: () => Promise<T>, calls?: Calls): Promise<T> {
    const { spent } = this.meter.budget;
    const firstLocks = new Set<number>();
    // With `calls`, this is one write of an `afterCommit` callback, whose own deeds stand.
    const undo = this.mark(calls);
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.#attempt(work, firstLocks);
      } catch (error) {
        undo();
        if (!(error instanceof DatabaseError && error.retryable)) throw this.meter.explain(error);
        if (attempt === ATTEMPTS) {
          throw new RequestError(
            "CONFLICT",
            "Other writes kept getting in the way, and nothing was stored. Try again.",
          );
        }
        this.meter.restart(spent);
        await setTimeout(Math.random() * 10 * 2 ** attempt);
      }
    }
  }

  async #attempt<T>(work: () => Promise<T>, firstLocks: Set<number>): Promise<T> {
    let committed: { value: T; transaction: Transaction };
    try {
      committed = await this.meter.cancelInTime((onTimeUp) =>
        this.database.transaction((connection) => this.#within(connection, work, firstLocks), onTimeUp),
      );
      this.hasCommitted = true;
    } finally {
      // What follows a commit must see it, so the replicas are out. After a rollback the ended transaction stays, and
      // refuses the statements of any work that is still under way.
      if (this.hasCommitted) this.connection = this.database.primary;
      this.transaction = undefined;
    }
    const { budget } = this.meter;
    const { spent } = budget;
    for (const callback of afterCommitCalls(committed.transaction)) {
      budget.renewAfterCommit(spent);
      await Promise.resolve(this.meter.inTime(callback())).catch(this.onError);
    }
    if (budget.refusal) budget.renewAfterCommit(spent);
    return committed.value;
  }

  /** Fails, so that nothing is stored, if app code has caught a limit's error or overlooked a failure. */
  async #within<T>(
    raw: TransactionConnection,
    work: () => Promise<T>,
    firstLocks: Set<number>,
  ): Promise<{ value: T; transaction: Transaction }> {
    const { meter } = this;
    const connection: TransactionConnection = {
      isEmpty: raw.isEmpty,
      query: (statement) => raw.query(statement).catch((error) => Promise.reject(meter.explain(error))),
    };
    const transaction: Transaction = { connection, failedCalls: [], firstLocks };
    const finish = async (): Promise<T> => {
      try {
        if (firstLocks.size > 0) await meter.send(connection, firstLocksSql(firstLocks));
        // A later transaction is one write of an `afterCommit` callback, which is itself a call under way.
        return await (this.hasCommitted ? work() : this.actor.calls.run(work));
      } finally {
        if (this.transaction === transaction) this.transaction = undefined;
      }
    };
    this.connection = connection;
    this.transaction = transaction;
    this.hasBegun = true;
    meter.breach = undefined;
    const value = await meter.inTime(finish());
    const overlooked = transaction.failedCalls.find((call) => !call.isNoticed());
    if (overlooked) throw overlooked.error;
    if (meter.breach) throw meter.breach;
    return { value, transaction };
  }
}
