import { mkdir } from "node:fs/promises";
import type { Connection, Database } from "../database.js";
import { transact } from "../transaction.js";
import { openDataDirectory } from "./directory.js";
import { lockDirectory, type Unlock } from "./lock.js";
import { type Engine, startPglite } from "./pglite.js";

/** Postgres inside this process, kept in a directory or else in memory. */
export async function openEmbedded(directory?: string): Promise<Database> {
  if (directory === undefined) return takingTurns(await startPglite(undefined));

  await mkdir(directory, { recursive: true });
  const unlock = await lockDirectory(directory);
  try {
    return takingTurns(await openDataDirectory(directory, startPglite), unlock);
  } catch (error) {
    await unlock();
    throw error;
  }
}

/** There is one connection, so a statement outside an open transaction waits for it to end. */
function takingTurns(engine: Engine, unlock?: Unlock): Database {
  let last: Promise<unknown> = Promise.resolve();
  function inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  }

  const primary: Connection = { query: (statement) => inTurn(() => engine.send(statement)) };
  let closing: Promise<void> | undefined;
  return {
    primary,
    reader: () => primary,
    transaction: (work) => inTurn(() => transact(engine.send, work)),
    async listen(channel, onNotify, onListen) {
      const unlisten = await inTurn(() => engine.listen(channel, onNotify));
      onListen();
      return () => inTurn(() => unlisten());
    },
    close() {
      closing ??= inTurn(engine.close).finally(unlock);
      return closing;
    },
  };
}
