import { itemAt } from "../../../model/lists.js";
import type { Delete } from "../../../sql/write/delete.js";
import { deleteAtOnceSql, deleteSql, survivorsSql } from "../../../sql/write/delete.js";
import { Surprise } from "../state/pipeline.js";
import type { Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { isRaised, isStillReferenced, restricted, STILL_REFERENCED } from "./constraints.js";
import { atomically } from "./savepoint.js";

/** A row that a DELETE has left in its table. */
export interface Survivor {
  readonly row: Stored;
  /** Whether a rule or trigger has changed it instead, as a soft delete does. Otherwise the delete was refused. */
  readonly isChanged: boolean;
}

/** Deletes batches of locked rows, each of one table, in order. */
export async function deleteRows(write: Write, batches: readonly (readonly Stored[])[]): Promise<Survivor[]> {
  const { pipeline } = write;
  const deletes = batches.map((rows) => ({ table: itemAt(rows, 0).model.table, rows }));
  if (pipeline.mayGuess) {
    for (const each of deletes) {
      pipeline.expect(deleteSql(each), ({ count }) => {
        if (count !== each.rows.length) throw new Surprise();
      });
    }
    return [];
  }

  const doubtful = await inOrderOrAtOnce(write, deletes).catch((error) => {
    if (isRaised(error)) throw restricted("a trigger of the database refuses it.");
    throw isStillReferenced(error) ? restricted(STILL_REFERENCED) : error;
  });
  const survivors: Survivor[] = [];
  for (const each of doubtful) {
    for (const [place, isChanged] of (await pipeline.ask(survivorsSql(each))).rows) {
      survivors.push({ row: itemAt(each.rows, Number(place) - 1), isChanged: isChanged === "t" });
    }
  }
  return survivors;
}

/** Gives the deletes that may have left a row. No order suits foreign keys that form a cycle. */
async function inOrderOrAtOnce<Each extends Delete>(write: Write, deletes: readonly Each[]): Promise<readonly Each[]> {
  const inOrder = async () => {
    const answers = await Promise.all(deletes.map((each) => write.pipeline.ask(deleteSql(each))));
    return deletes.filter(({ rows }, at) => answers[at]?.count !== rows.length);
  };
  if (deletes.length === 1) return inOrder();
  try {
    return await atomically(write, inOrder);
  } catch (error) {
    if (!isStillReferenced(error)) throw error;
    await write.pipeline.ask(deleteAtOnceSql(deletes));
    return deletes;
  }
}
