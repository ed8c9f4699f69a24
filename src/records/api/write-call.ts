import type { Actor } from "../request/actor.js";
import type { WriteOperation } from "../writing/operation.js";
import type { Performed, ReadBack } from "../writing/perform.js";
import { perform } from "../writing/perform.js";

/** A write that app code makes. It takes its turn, and leaves nothing behind if it fails, so the code may go on. */
export function writeInTurn<Answer>(
  actor: Actor,
  operation: WriteOperation,
  readBack?: ReadBack<Answer>,
): Promise<Performed<Answer>> {
  const { request, calls } = actor;
  const attempt = () => perform(actor, operation, readBack);
  return calls.inTurn(() => {
    const { name, table } = operation.model;
    if (table.kind !== "table") throw new Error(`${name} is a ${table.kind}, so it cannot be written by itself.`);
    if (request.transaction) return attempt();
    // Only an `afterCommit` callback is part of a write and yet outside its transaction.
    if (actor.isWriting && request.hasCommitted) return request.transact(attempt, calls);
    const remedy = request.hasBegun ? "That has ended, so await what leads to the write." : "Move the write into one.";
    throw new Error(`\`records\` can write only in a mutation, a callback or a seed. ${remedy}`);
  });
}
