import type { ExtractTablesWithRelations } from "drizzle-orm";
import type { PgDialect, PgTransaction, PgTransactionConfig } from "drizzle-orm/pg-core";
import { type PgRemoteQueryResultHKT, PgRemoteSession, type RemoteCallback } from "drizzle-orm/pg-proxy";
import { type ArrayTypes, decodeRows, type ValueStyle } from "./decoders.js";
import type { Driver } from "./driver.js";
import { type AnySchema, line, type Relational } from "./lines.js";
import { unwrapQueryError } from "./query-error.js";

type RelationalTables = ExtractTablesWithRelations<AnySchema>;
type Work<T> = (transaction: PgTransaction<PgRemoteQueryResultHKT, AnySchema, RelationalTables>) => Promise<T>;

/** What all of an app's requests share. */
export interface Shared {
  readonly relational: Relational;
  readonly arrays: ArrayTypes;
}

function sendTo(driver: Driver, style: ValueStyle, arrays: ArrayTypes): RemoteCallback {
  return async (text, values, method) => {
    const result = await driver.send(text, values, text.startsWith("select ") && method === "all");
    const lists = await decodeRows(result, style, driver, arrays);
    const byName = (row: unknown[]) => Object.fromEntries(result.columns.map(({ name }, at) => [name, row[at]]));
    const rows = method === "all" ? lists : lists.map(byName);
    return { rows: Object.defineProperty(rows, "count", { value: result.count }) };
  };
}

/** Drizzle's proxy session, which both lines have, with transactions and with the results of postgres.js. */
export class DriverSession extends PgRemoteSession<AnySchema, RelationalTables> {
  readonly #driver: Driver;
  readonly #shared: Shared;

  constructor(driver: Driver, dialect: PgDialect, shared: Shared) {
    super(sendTo(driver, "raw", shared.arrays), dialect, shared.relational);
    this.#driver = driver;
    this.#shared = shared;
  }

  override prepareQuery: PgRemoteSession<AnySchema, RelationalTables>["prepareQuery"] = (...args) => {
    const { arrays, relational } = this.#shared;
    const styled = new PgRemoteSession(sendTo(this.#driver, line.styleOf(args), arrays), this.dialect, relational);
    const prepared = styled.prepareQuery(...args);
    const execute = prepared.execute.bind(prepared);
    // Drizzle's own error would put the statement's values in logs, and hide a deadlock from the retry.
    prepared.execute = (placeholders) =>
      this.#driver.hand(execute(placeholders).catch((error) => Promise.reject(unwrapQueryError(error))));
    return prepared;
  };

  override transaction<T>(work: Work<T>, config?: PgTransactionConfig): Promise<T> {
    const body = () => work(new NestedTransaction(this.dialect, this, this.#shared.relational));
    return this.#driver.hand(this.#driver.transaction(body, config));
  }
}

class NestedTransaction extends line.Transaction<PgRemoteQueryResultHKT, AnySchema, RelationalTables> {
  readonly #owner: DriverSession;

  constructor(dialect: PgDialect, owner: DriverSession, relational: Relational) {
    super(dialect, owner, relational);
    this.#owner = owner;
  }

  override transaction<T>(work: Work<T>): Promise<T> {
    return this.#owner.transaction(work);
  }
}
