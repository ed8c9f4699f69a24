import type { Connection } from "../../db/database.js";
import { DatabaseError } from "../../db/errors.js";
import { script } from "../../db/transaction.js";
import { databaseMaker } from "../../drizzle/database/database.js";
import type { Driver } from "../../drizzle/database/driver.js";
import type { Catalog } from "../../model/catalog.js";
import type { Drizzle } from "../../model/declare/records.js";
import { getOrAdd } from "../../model/lists.js";
import { mapArray, parseArray } from "../../model/values/arrays.js";
import { parseBytes } from "../../model/values/bytes.js";
import { parameterText } from "../../model/values/parameter-text.js";
import type { Calls } from "../request/calls.js";
import { type Host, hand } from "./hand.js";
import { lazy } from "./lazy.js";

const makers = new WeakMap<Catalog, (driver: Driver) => Drizzle>();

/** The `db` of app code. It is made at its first use, which most requests never come to. */
export function drizzleFor(host: Host, calls: Calls, connection: () => Connection): Drizzle {
  return lazy(() => {
    const make = getOrAdd(makers, host.catalog, () => databaseMaker(host.catalog.app));
    return make(driverFor(host, calls, connection));
  });
}

function driverFor(host: Host, calls: Calls, connection: () => Connection): Driver {
  const query: Connection["query"] = (statement) => host.meter.send(connection(), statement);
  return {
    send(text, values, reusable) {
      const statement = { text, values: values.map(parameterText), reusable };
      const send = () => query(statement).catch(rethrowWithCause);
      if (/^\s*select\b/i.test(text)) return send();
      // A statement that may write stays out of another's savepoint.
      if (host.transaction) return calls.inTurn(send);
      host.meter.looseWrites++;
      return send();
    },
    transaction: (work, options) =>
      calls.enclose((run) => inSavepoint({ query }, () => run(work), options, host.mark(calls))),
    hand: (call) => hand(host, calls, call),
    parseBytes,
    parseArray: (text, delimiter, decodeItem) => mapArray(parseArray(text, delimiter), decodeItem),
  };
}

/** Code written for Drizzle looks for Postgres' error in `cause`. */
function rethrowWithCause(error: unknown): never {
  throw error instanceof DatabaseError ? new DatabaseError(error.diagnostics, { cause: error }) : error;
}

let savepoints = 0;

async function inSavepoint<T>(
  connection: Connection,
  work: () => Promise<T>,
  options: object | undefined,
  undo: () => void,
): Promise<T> {
  if (options) throw new Error("`db.transaction` is a savepoint in the request's transaction, so it takes no options.");
  const name = `drizzle_${savepoints++}`;
  await connection.query(script(`savepoint ${name}`)).catch((error) => {
    if (!(error instanceof DatabaseError && error.code === "25P01")) throw error;
    const problem = "`db.transaction` works only in a mutation or a seed, and not in `afterCommit`.";
    throw new Error(`${problem} Move the writes before the commit of one, or make them a single statement.`);
  });
  try {
    const value = await work();
    await connection.query(script(`release savepoint ${name}`));
    return value;
  } catch (error) {
    undo();
    await connection.query(script(`rollback to savepoint ${name}`));
    throw error;
  }
}
