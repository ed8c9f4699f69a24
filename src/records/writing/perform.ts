import { DatabaseError } from "../../db/errors.js";
import { recordInvalid } from "../../model/request-error.js";
import type { Actor } from "../request/actor.js";
import { requireTransaction } from "../request/actor.js";
import { verify } from "./access/verify.js";
import type { WriteOperation } from "./operation.js";
import { apply } from "./operation.js";
import { settleCounters, takeOrphans } from "./outcome/settle.js";
import { DESTROY, remove } from "./removal/destroy.js";
import { NESTING } from "./save.js";
import { Surprise } from "./state/pipeline.js";
import type { Stored } from "./state/stored.js";
import { NotLoaded } from "./state/stored.js";
import { Write } from "./state/write.js";
import { isBadRow, isDenied, isRedirected, refusedByDatabase } from "./statements/constraints.js";
import { setSavepoint } from "./statements/savepoint.js";

/** Reads what the caller wants to know of the written rows. Its statements travel with the last of the write's. */
export interface ReadBack<Answer> {
  /** Whether it may have to give the rows as they were written, which must then be whole. */
  readonly showsRows?: boolean;
  read(write: Write, rows: readonly Stored[]): Promise<Answer>;
}

export interface Performed<Answer> {
  /** The rows that the operation was for, and that the database took. */
  readonly rows: readonly Stored[];
  readonly answer: Answer | undefined;
}

/**
 * Carries out an operation within the request's transaction, whole or not at all. The first attempt guesses the answers
 * that are foregone, and so seldom waits. If one is otherwise, the second goes through the same steps and waits for each.
 */
export async function perform<Answer>(
  actor: Actor,
  operation: WriteOperation,
  readBack?: ReadBack<Answer>,
): Promise<Performed<Answer>> {
  const transaction = requireTransaction(actor.request);
  const uncount = actor.request.meter.mark();
  for (let mayGuess = true; ; mayGuess = false) {
    const write = new Write(actor, transaction, NESTING, mayGuess);
    if (write.abilities.areDated) await learnAbilities(write);
    const { edition } = write.abilities;
    const undo = actor.request.mark(actor.calls);
    const savepoint = setSavepoint(write);
    try {
      const performed = await attempt(write, operation, readBack);
      savepoint.release();
      return performed;
    } catch (thrown) {
      // What went wrong may only follow from a wrong guess, or from an earlier statement that failed.
      const error = await write.pipeline.confirm().then(
        () => thrown,
        (earlier) => earlier,
      );
      await savepoint.rollBack();
      undo();
      await throwUnlessRemedied(write, error, edition);
      uncount();
    }
  }
}

async function attempt<Answer>(
  write: Write,
  operation: WriteOperation,
  readBack: ReadBack<Answer> | undefined,
): Promise<Performed<Answer>> {
  write.showsRows = readBack?.showsRows ?? false;
  const rows = await apply(write, operation, readBack === undefined);
  if (write.issueCount > 0) await failAsInvalid(write);
  while (write.effects.length > 0) {
    await settleCounters(write);
    for (const orphans of await takeOrphans(write)) await remove(write, orphans, DESTROY);
  }
  if (write.issueCount > 0) await failAsInvalid(write);
  if (write.checks.length > 0) await verify(write, write.checks);
  const answer = await readBack?.read(write, rows);
  await write.pipeline.confirm();
  return { rows, answer };
}

/** A value may be taken because another request has just made the row that this one did not find. A retry finds it. */
async function failAsInvalid(write: Write): Promise<never> {
  const { issues, absences, journal } = write;
  for (const searchAgain of issues.some(({ code }) => code === "taken") ? absences : []) {
    if ((await searchAgain()).every((row) => journal.has(row))) continue;
    throw new DatabaseError({ code: "40001", message: "Another transaction has created a row that was missing." });
  }
  throw recordInvalid(issues);
}

/** Returns if another attempt will do better: by not guessing, or by knowing what the database allows. */
async function throwUnlessRemedied(write: Write, error: unknown, edition: number): Promise<void> {
  const isSurprise = error instanceof Surprise || error instanceof NotLoaded || isBadRow(error) || isDenied(error);
  if (write.pipeline.mayGuess && isSurprise) return;
  if (isDenied(error) || isRedirected(error)) await learnAbilities(write);
  else throw error;

  if (write.abilities.edition === edition) {
    if (!isDenied(error)) throw error;
    // The client learns no table's name, and the operator needs it.
    write.actor.request.onError(error);
    throw refusedByDatabase("make this write");
  }
  // Callbacks may run again only as they do after a deadlock, with the whole transaction.
  if (write.hasCalledAppCode)
    throw new DatabaseError({ code: "40001", message: "The database's privileges or rules have changed." });
}

function learnAbilities({ abilities, actor, transaction }: Write): Promise<void> {
  return abilities.learn((sql) => actor.request.meter.send(transaction.connection, sql));
}
