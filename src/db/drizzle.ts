import { DrizzleQueryError } from "drizzle-orm";
import * as core from "drizzle-orm/pg-core";
import { PgDialect, type PgTransaction, type PgTransactionConfig } from "drizzle-orm/pg-core";
import { type PgRemoteQueryResultHKT, PgRemoteSession, type RemoteCallback } from "drizzle-orm/pg-proxy";
import type { AppOptions } from "../model/declare/app.js";
import type { Drizzle } from "../model/declare/records.js";
import { parameterText } from "../model/values/parameter-text.js";
import type { Connection } from "./database.js";
import { columnDecoders, rawDecoders } from "./drizzle-values.js";
import { DatabaseError } from "./errors.js";
import { script } from "./transaction.js";

const Database: typeof core.PgDatabase = Reflect.get(core, "PgAsyncDatabase") ?? core.PgDatabase;
const Transaction: typeof PgTransaction = Reflect.get(core, "PgAsyncTransaction") ?? core.PgTransaction;
const NO_SCHEMA = ("PgAsyncDatabase" in core ? {} : undefined) as undefined;

type NoSchema = Record<string, never>;

/** Fits the calls that app code makes into the work around them. */
export interface Supervisor {
  /** Makes the promise that app code gets. */
  hand<T>(call: Promise<T>): Promise<T>;
  /** Keeps a statement that may write out of another's savepoint. */
  inTurn<T>(write: () => Promise<T>): Promise<T>;
  /** The same for a savepoint, which gives its body to `run`. */
  enclose<T>(savepoint: (run: (body: () => Promise<T>) => Promise<T>) => Promise<T>): Promise<T>;
}

const UNSUPERVISED: Supervisor = {
  hand: (call) => call,
  inTurn: (write) => write(),
  enclose: (savepoint) => savepoint((body) => body()),
};

/** Drizzle that sends its statements through a connection. */
export function drizzleOver(
  connection: Connection,
  casing?: AppOptions["casing"],
  supervisor: Supervisor = UNSUPERVISED,
): Drizzle {
  // A dialect caches column names by table name, so apps and reloads cannot share one. It costs one small object.
  const dialect = new PgDialect({ casing });
  return new Database(dialect, new ConnectionSession(connection, supervisor, dialect), NO_SCHEMA);
}

function sendTo(connection: Connection, supervisor: Supervisor): RemoteCallback {
  return async (text, parameters, method) => {
    const reusable = text.startsWith("select ") && method === "all";
    const statement = { text, values: parameters.map(parameterText), reusable };
    const send = () => connection.query(statement);
    const { rows, columns } = await (/^\s*select\b/i.test(text) ? send() : supervisor.inTurn(send));
    const decoders = columns.map(({ type }) => (method === "all" ? columnDecoders : rawDecoders).get(type) ?? String);
    const decoded = Array.from(rows, (row) => row.map((value, at) => (value === null ? null : decoders[at]?.(value))));
    if (method === "all") return { rows: decoded };
    return { rows: decoded.map((row) => Object.fromEntries(columns.map(({ name }, at) => [name, row[at]]))) };
  };
}

let savepoints = 0;

class ConnectionSession extends PgRemoteSession<NoSchema, NoSchema> {
  constructor(
    private readonly connection: Connection,
    private readonly supervisor: Supervisor,
    dialect: PgDialect,
  ) {
    super(sendTo(connection, supervisor), dialect, undefined);
  }

  /** Drizzle's own error would put the statement's values in logs, and hide a deadlock from the retry. */
  override prepareQuery: PgRemoteSession<NoSchema, NoSchema>["prepareQuery"] = (...args) => {
    const prepared = super.prepareQuery(...args);
    const execute = prepared.execute.bind(prepared);
    prepared.execute = (placeholders) =>
      this.supervisor.hand(
        execute(placeholders).catch((error) =>
          Promise.reject(error instanceof DrizzleQueryError ? error.cause : error),
        ),
      );
    return prepared;
  };

  override transaction<T>(
    work: (savepoint: PgTransaction<PgRemoteQueryResultHKT>) => Promise<T>,
    config?: PgTransactionConfig,
  ): Promise<T> {
    const body = () => work(new Savepoint(this.dialect, this));
    return this.supervisor.hand(this.supervisor.enclose<T>((run) => this.#inSavepoint(() => run(body), config)));
  }

  async #inSavepoint<T>(work: () => Promise<T>, config: PgTransactionConfig | undefined): Promise<T> {
    if (config) {
      throw new Error("`db.transaction` is a savepoint in the request's transaction, so it takes no options.");
    }
    const { connection } = this;
    const name = `drizzle_${savepoints++}`;
    await connection.query(script(`savepoint ${name}`)).catch((error) => {
      if (!(error instanceof DatabaseError && error.diagnostics.code === "25P01")) throw error;
      const problem = "`db.transaction` works only in a mutation or a seed, and not in `afterCommit`.";
      throw new Error(`${problem} Move the writes before the commit of one, or make them a single statement.`);
    });
    try {
      const value = await work();
      await connection.query(script(`release savepoint ${name}`));
      return value;
    } catch (error) {
      await connection.query(script(`rollback to savepoint ${name}`));
      throw error;
    }
  }
}

class Savepoint extends Transaction<PgRemoteQueryResultHKT> {
  constructor(
    dialect: PgDialect,
    private readonly owner: ConnectionSession,
  ) {
    super(dialect, owner, NO_SCHEMA);
  }

  override transaction<T>(work: (savepoint: PgTransaction<PgRemoteQueryResultHKT>) => Promise<T>): Promise<T> {
    return this.owner.transaction(work);
  }
}
