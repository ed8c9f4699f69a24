import postgres from "postgres";
import { asText, DECODED_TYPES, rowCollector } from "./collect-rows.js";
import { readConnectionUrl, wrongUrl } from "./connection-url.js";
import type { Connection, OnTimeUp, Statement, Text, TransactionConnection, Unlisten } from "./database.js";
import { Deadlines } from "./deadlines.js";
import { DatabaseError, DatabaseUnavailable, systemCodeOf } from "./errors.js";
import { translateError } from "./postgres-errors.js";
import { PRINT_SETTINGS, refusesSettings, settingsSql } from "./print-settings.js";
import { isScript, type TaggedResult, transact } from "./transaction.js";

export interface PoolOptions {
  /** The most connections to each server. By default 10. */
  readonly poolSize?: number;
  /** Set to false behind a pooler that does not support prepared statements. */
  readonly prepare?: boolean;
  /** How long a statement may take, its wait for a connection included. By default there is no limit. */
  readonly statementMs?: number;
}

/** Postgres infers a parameter of type `unknown`, and the driver sends it as it is, without first asking for its type. */
const UNKNOWN = 705;

/** The driver keeps 2,000 texts, and 1,000 prepared statements on each connection, however long they are. */
const LONG_TEXT = 8 * 1024;
const LONG_TEXTS_BUDGET = 8 * 1024 * 1024;

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** How a server that offers TLS turns it down: by a rule for this client, or in the handshake. */
const REFUSAL = /pg_hba\.conf|SSL routines|before secure TLS connection/;

/** The connections to one server. */
export class Pool implements Connection {
  readonly #open: () => postgres.Sql;
  /** Sent along with each statement behind a pooler, where a connection keeps no settings. */
  #settings: string | undefined;
  readonly #deadlines: Deadlines<Cancellable> | undefined;
  #driver: postgres.Sql;
  readonly #retiring = new Set<Promise<void>>();
  readonly #longTexts = new Set<string>();
  #longTextsSize = 0;
  #closed = false;
  /** How many statements were cancelled because their rows were refused. */
  #cancels = 0;

  /** Under `sslmode=prefer`, whether to ask for TLS. It is settled by the server's first answer. */
  readonly #tls: { wanted: boolean; settled: boolean };

  constructor(text: string, options: PoolOptions) {
    const given = readConnectionUrl(text);
    const { poolSize = given.poolSize ?? 10, prepare = given.prepare, statementMs = 0 } = options;
    this.#tls = { wanted: true, settled: !given.prefersTls };
    // PgBouncer refuses statement_timeout at start-up, so a statement that takes too long is cancelled.
    // PgBouncer may drop that cancel too, so behind it each statement brings a timeout, and the cancel comes later.
    const pooled = prepare === false && statementMs > 0;
    if (pooled) this.#settings = settingsSql({ statement_timeout: String(statementMs), ...PRINT_SETTINGS }, true);
    // The driver's `query_timeout` would give a pipelined statement its time anew when its turn came.
    const cancelAfterMs = Math.min(pooled ? 2 * statementMs : statementMs, LONGEST_TIMER_MS);
    if (cancelAfterMs > 0) this.#deadlines = new Deadlines(cancelAfterMs, cancel);
    this.#open = () =>
      postgres(given.url, {
        ...(given.prefersTls && { ssl: this.#tls.wanted && "prefer" }),
        max: poolSize,
        prepare,
        connection: {
          application_name: "hasmany",
          TimeZone: "UTC",
          DateStyle: "ISO",
          ...(this.#settings ? {} : PRINT_SETTINGS),
        },
        queue_timeout: given.queueSeconds || statementMs / 1000,
        connect_timeout: given.connectSeconds ?? 5,
        backoff: (attempts) => Math.min(attempts * 0.05, 0.5),
        fetch_types: false,
        types: DECODED_TYPES,
        onnotice: () => {},
      });
    try {
      this.#driver = this.#open();
    } catch (error) {
      throw wrongUrl(translateError(error).message, "Mend that parameter.");
    }
  }

  query(statement: Statement): Promise<TaggedResult> {
    return this.#connecting((driver) => this.#send(driver, driver, statement));
  }

  async transaction<T>(work: (connection: TransactionConnection) => Promise<T>, onTimeUp?: OnTimeUp): Promise<T> {
    const underWay = new Set<Cancellable>();
    const reserve = (driver: postgres.Sql): Promise<{ driver: postgres.Sql; reserved: postgres.ReservedSql }> => {
      const reserving = driver.reserve();
      onTimeUp?.(() => {
        reserving.cancel();
        underWay.forEach(cancel);
      });
      return reserving.then(
        (reserved) => ({ driver, reserved }),
        (error) =>
          this.#adaptsToPooler(driver, error) ? reserve(this.#driver) : Promise.reject(translateError(error)),
      );
    };
    const { driver, reserved } = await this.#connecting(reserve);
    try {
      return await transact((statement) => this.#send(driver, reserved, statement, underWay), work);
    } finally {
      reserved.release();
    }
  }

  /** The driver gives it a connection of its own, and restores that when it is lost. */
  async listen(channel: string, onNotify: (payload: string) => void, onListen: () => void): Promise<Unlisten> {
    const { unlisten } = await this.#connecting((driver) =>
      driver.listen(channel, onNotify, onListen).catch((error) => Promise.reject(translateError(error))),
    );
    return unlisten;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([this.#driver.end({ timeout: 5 }), ...this.#retiring]);
  }

  /** libpq tries the other way when a server turns down a connection with or without TLS. The driver does not. */
  #connecting<T>(use: (driver: postgres.Sql) => Promise<T>): Promise<T> {
    const driver = this.#driver;
    if (this.#tls.settled) return use(driver);
    return use(driver)
      .catch((error) => {
        if (!(error instanceof DatabaseUnavailable && REFUSAL.test(error.message))) throw error;
        if (driver === this.#driver) this.#tls.wanted = !this.#tls.wanted;
        this.#renew(driver);
        return use(this.#driver);
      })
      .then((result) => {
        this.#tls.settled = true;
        return result;
      });
  }

  #send(
    driver: postgres.Sql,
    via: Pick<postgres.Sql, "batch" | "typed" | "unsafe">,
    statement: Statement,
    underWay?: Set<Cancellable>,
  ): Promise<TaggedResult> {
    const { text, values, reusable = true } = statement;
    const simple = isScript(statement);
    const parameters = values.map((value) => via.typed(value, UNKNOWN));
    const query = via.unsafe(text, parameters, { prepare: reusable, simple });
    const rows = query.values().parsers(asText);
    const settings = this.#settings && !simple && via.unsafe(this.#settings, [], { simple: false });
    const sent = settings ? via.batch([settings, query]).then(() => rows) : rows;
    const cancels = this.#cancels;
    const waiter = this.#deadlines?.begin(query);
    underWay?.add(query);
    const result = new Promise<TaggedResult>((resolve, reject) => {
      rows.forEach(rowCollector(statement.spend, reject, () => this.#cancel(query)));
      const settle = () => {
        if (waiter) this.#deadlines?.end(waiter);
        underWay?.delete(query);
      };
      sent.then(
        (answer) => {
          settle();
          resolve(simple ? lastResult(answer) : toResult(answer));
        },
        (thrown) => {
          settle();
          const error = translateError(thrown);
          // The driver mends a stale plan by itself, except in a transaction. More are likely to be stale, so drop all.
          if (error instanceof DatabaseError && error.stalePlan) this.#renew(driver);
          // A cancel that comes too late for its own statement hits the next on that connection.
          const isHit = systemCodeOf(thrown) === "57014" && this.#cancels !== cancels && !isCancelled(query);
          if ((isHit || this.#adaptsToPooler(driver, thrown)) && !underWay) resolve(this.query(statement));
          else reject(error);
        },
      );
    });
    if (text.length > LONG_TEXT && this.#exceedsBudget(text)) this.#renew(driver);
    return result;
  }

  /** Whether a connection was refused for its settings, and is worth another try now that statements carry them. */
  #adaptsToPooler(driver: postgres.Sql, error: unknown): boolean {
    if (!refusesSettings(error)) return false;
    if (!this.#settings) {
      this.#settings = settingsSql(PRINT_SETTINGS, true);
      this.#renew(driver);
    }
    return driver !== this.#driver;
  }

  #cancel(query: Cancellable): void {
    this.#cancels++;
    cancel(query);
  }

  #exceedsBudget(text: string): boolean {
    if (!this.#longTexts.has(text)) this.#longTextsSize += text.length;
    this.#longTexts.add(text);
    return this.#longTextsSize > LONG_TEXTS_BUDGET;
  }

  /** Forgets every statement by starting afresh. The old connections close once their work is done. */
  #renew(driver: postgres.Sql): void {
    if (driver !== this.#driver || this.#closed) return;
    this.#driver = this.#open();
    this.#longTexts.clear();
    this.#longTextsSize = 0;
    const ended = driver.end().finally(() => this.#retiring.delete(ended));
    this.#retiring.add(ended);
  }
}

interface Cancellable {
  cancel(): Promise<void>;
  cancelled?: boolean;
}

function isCancelled(query: Cancellable): boolean {
  return query.cancelled === true;
}

function cancel(query: Cancellable): void {
  // Without this mark the driver takes a cancel that lands before the Bind for a stale plan, and sends the query again.
  query.cancelled = true;
  // If the cancel goes unanswered, the driver closes the connection, and the query reports that.
  query.cancel().catch(() => {});
}

type DriverResult = readonly Text[][] &
  Pick<postgres.ResultMeta<number>, "count" | "command"> &
  Partial<Pick<TaggedResult, "columns">>;

function toResult(rows: DriverResult): TaggedResult {
  return { rows, columns: rows.columns ?? [], count: rows.count ?? rows.length, command: rows.command };
}

/** Several commands give a plain array of results. */
function lastResult(results: DriverResult | DriverResult[]): TaggedResult {
  return "command" in results ? toResult(results) : results.map(toResult).reduce((_, last) => last);
}
