import { setTimeout } from "node:timers/promises";
import type { Connection, Database } from "../db/database.js";
import { drizzleOver } from "../db/drizzle.js";
import { DatabaseError } from "../db/errors.js";
import type { Catalog } from "../model/catalog.js";
import type { ContextSource } from "../model/declare/app.js";
import type { Drizzle, Tools } from "../model/declare/records.js";
import type { Untyped } from "../model/declare/typing.js";
import type { Gap } from "../model/input/bulk-where.js";
import { RequestError } from "../model/request-error.js";
import { type Actor, callerFor, type Request, type Transaction } from "./actor.js";
import { Meter, type MeterOptions } from "./meter.js";
import { toolsMinding } from "./tools.js";
import { afterCommitCalls, type Outcome } from "./write/after-commit.js";
import { Journal } from "./write/journal.js";

export interface SessionOptions extends MeterOptions {
  readonly catalog: Catalog;
  readonly database: Database;
  readonly headers: ContextSource["headers"];
  /** Whether models with no access rule are open. */
  readonly open: boolean;
  readonly onError: Request["onError"];
}

const ATTEMPTS = 5;

/** Starts a request's work, with the context that the app makes of its headers. */
export async function openSession(options: SessionOptions): Promise<Session> {
  const meter = new Meter(options);
  const context = options.catalog.app.context?.(new RequestSource(options, meter));
  return new Session(options, await meter.inTime(context), meter);
}

/** A class, because V8 keeps a literal's getter in the old generation, and with it all that the request holds. */
class RequestSource implements ContextSource {
  readonly headers: ContextSource["headers"];
  readonly #options: SessionOptions;
  readonly #meter: Meter;
  #db: Drizzle | undefined;

  constructor(options: SessionOptions, meter: Meter) {
    this.headers = options.headers;
    this.#options = options;
    this.#meter = meter;
  }

  /** On the primary, since a replica may not yet know of a login that was just made. */
  get db(): Drizzle {
    const { database, catalog } = this.#options;
    this.#db ??= drizzleOver({ query: (sql) => this.#meter.send(database.primary, sql) }, catalog.app.casing);
    return this.#db;
  }
}

/** One request's way to the records. */
export class Session implements Request {
  readonly catalog: Catalog;
  readonly onError: Request["onError"];
  readonly actor: Actor;
  readonly #database: Database;
  connection: Connection;
  transaction: Transaction | undefined;
  hasCommitted = false;

  constructor(
    options: Omit<SessionOptions, "headers">,
    context: unknown,
    readonly meter: Meter = new Meter(options),
  ) {
    this.catalog = options.catalog;
    this.onError = options.onError;
    this.#database = options.database;
    this.connection = options.database.reader;
    const caller = callerFor(this, context, options.open);
    this.actor = { request: this, caller, rules: true, isWriting: false, queue: { last: Promise.resolve(), depth: 0 } };
  }

  get statements(): number {
    return this.meter.statements;
  }

  tools(gaps: readonly Gap[] = []): Tools<Untyped> {
    return toolsMinding(this.actor, gaps);
  }

  /** Runs `work` in one transaction, and again after a deadlock. Then it runs the `afterCommit` callbacks. */
  async transact<T>(work: () => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.#attempt(work);
      } catch (error) {
        if (!(error instanceof DatabaseError && error.retryable)) throw this.meter.explain(error);
        if (attempt === ATTEMPTS) {
          throw new RequestError(
            "CONFLICT",
            "Other writes kept getting in the way, and nothing was stored. Try again.",
          );
        }
        this.meter.restart();
        await setTimeout(Math.random() * 10 * 2 ** attempt);
      }
    }
  }

  async #attempt<T>(work: () => Promise<T>): Promise<T> {
    const outcomes: Outcome[] = [];
    let value: T;
    try {
      value = await this.#database.transaction((connection) => {
        this.connection = connection;
        this.transaction = { connection, journal: new Journal(), outcomes };
        return work();
      });
      this.hasCommitted = true;
    } finally {
      // What follows a commit must see it, so the replicas are out. After a rollback the ended transaction stays, and
      // refuses the statements of any work that is still under way.
      if (this.hasCommitted) this.connection = this.#database.primary;
      this.transaction = undefined;
    }
    for (const callback of afterCommitCalls(outcomes)) {
      await Promise.resolve()
        .then(() => this.meter.inTime(callback()))
        .catch(this.onError);
    }
    return value;
  }
}
