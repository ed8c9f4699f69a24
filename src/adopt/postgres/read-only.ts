import type { Connection, Database } from "../../db/database.js";
import { script } from "../../db/transaction.js";

/** Runs `work` in a transaction in which Postgres refuses any change. */
export function readOnly<Result>(
  database: Database,
  work: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  return database.transaction(async (connection) => {
    // Compiling the query of the catalog takes several times as long as running it.
    await connection.query(script("set transaction read only; set local jit = off"));
    return work(connection);
  });
}
