import { script } from "../../../db/transaction.js";
import type { Write } from "../state/write.js";

/** A place in a transaction to go back to. */
export interface Savepoint {
  /** Neither this nor setting one waits for the database. If either fails, so does the next statement. */
  release(): void;
  /** Leaves the transaction fit to go on. */
  rollBack(): Promise<void>;
}

export function setSavepoint({ transaction }: Write): Savepoint {
  // These fail only once the transaction has, and whatever failed it is reported instead.
  const send = (text: string) => transaction.connection.query(script(text)).then(ignore, ignore);
  if (transaction.connection.isEmpty()) {
    return { release: ignore, rollBack: () => send("rollback and chain") };
  }
  // Savepoints of one name nest.
  send("savepoint hasmany");
  return {
    release: () => void send("release savepoint hasmany"),
    rollBack: () => send("rollback to savepoint hasmany; release savepoint hasmany"),
  };
}

function ignore(): void {}

/** Undoes statements if they fail, so that the write can find out why. */
export async function atomically<T>(write: Write, work: () => Promise<T>): Promise<T> {
  await write.pipeline.confirm();
  const savepoint = setSavepoint(write);
  try {
    const value = await work();
    savepoint.release();
    return value;
  } catch (error) {
    await savepoint.rollBack();
    throw error;
  }
}
