import type { Connection, Result, Statement, TransactionConnection } from "./database.js";
import { DatabaseError } from "./errors.js";

/** A result with Postgres' command tag, such as `COMMIT`. */
export interface TaggedResult extends Result {
  readonly command: string;
}

/** Sends statements, in the order given, to one connection that nothing else is using. */
export type Send = (statement: Statement) => Promise<TaggedResult>;

/** A statement with no values that is not kept as a prepared one. */
export function script(text: string): Statement {
  return { text, values: [], reusable: false };
}

/** Rejects unless the database answers. */
export async function ping(connection: Connection): Promise<void> {
  await connection.query(script("select"));
}

export function isScript({ values, reusable }: Statement): boolean {
  return reusable === false && values.length === 0;
}

export async function transact<T>(send: Send, work: (connection: TransactionConnection) => Promise<T>): Promise<T> {
  let open = true;
  let sent = 0;
  let failure: unknown;

  async function query(statement: Statement): Promise<Result> {
    if (!open) throw new Error("The transaction has ended. Await every statement before its work returns.");
    sent++;
    try {
      return await send(statement);
    } catch (error) {
      // Once a statement fails, Postgres answers all later ones with 25P02, which hides the reason.
      if (!(error instanceof DatabaseError && error.diagnostics.code === "25P02")) failure = error;
      throw failure ?? error;
    }
  }

  // The first statements travel with it. If it fails, the connection is lost, and so they fail too.
  query(script("begin")).catch(() => {});
  let value: T;
  try {
    value = await work({ query, isEmpty: () => sent === 1 });
  } catch (error) {
    open = false;
    // This fails only on a broken connection, which rolls back too.
    await send(script("rollback")).catch(() => {});
    throw error;
  }
  open = false;
  const { command } = await send(script("commit"));
  if (command !== "COMMIT") throw failure ?? new Error("Postgres rolled the transaction back.");
  return value;
}
