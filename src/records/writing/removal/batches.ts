import type { Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { reload } from "../statements/look-up.js";

const FIRST_BATCH = 32;
const BATCH_BYTES = 8 * 1024 * 1024;

/** Rows of one table with all their columns. Each batch is let go of before the next, whose size follows from its bytes. */
export async function* wholeInBatches(write: Write, rows: readonly Stored[]): AsyncGenerator<Stored> {
  const { budget } = write.actor.request.meter;
  for (let [start, size] = [0, FIRST_BATCH]; start < rows.length; ) {
    const [batch, before] = [rows.slice(start, start + size), budget.spent];
    const whole = await reload(write, batch, { extent: "whole" });
    const bytes = budget.spent - before;
    for (const { id } of batch) yield* [whole.get(id) ?? []].flat();
    budget.refund(bytes);
    start += size;
    size = Math.min(4 * size, Math.ceil((size * BATCH_BYTES) / bytes));
  }
}
