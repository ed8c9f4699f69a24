import { itemAt } from "../../../model/lists.js";
import type { Sql } from "../../../sql/builder.js";
import type { Delete } from "../../../sql/write/delete.js";
import { deleteAtOnceSql, deleteSql, presenceSql } from "../../../sql/write/delete.js";
import { allInOrder, Surprise } from "../state/pipeline.js";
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

  try {
    const inOrder = async () =>
      (await allInOrder(deletes.map((each) => survivorsOf(write, [each], deleteSql(each))))).flat();
    if (deletes.length === 1) return await inOrder();
    return await atomically(write, inOrder).catch((error) =>
      // No order suits foreign keys that form a cycle.
      isStillReferenced(error) ? survivorsOf(write, deletes, deleteAtOnceSql(deletes)) : Promise.reject(error),
    );
  } catch (error) {
    if (isRaised(error)) throw restricted("a trigger of the database refuses it.");
    throw isStillReferenced(error) ? restricted(STILL_REFERENCED) : error;
  }
}

interface DeleteBatch extends Delete {
  readonly rows: readonly Stored[];
}

/** Sends a DELETE between two looks at its rows. */
async function survivorsOf(
  { pipeline, abilities }: Write,
  batches: readonly DeleteBatch[],
  statement: Sql,
): Promise<Survivor[]> {
  // A role that may not read every column may not read `ctid`.
  const look = () =>
    batches.map((each) => pipeline.ask(presenceSql(each, abilities.of(each.table).unreadable.length === 0)));
  const answers = await allInOrder([...look(), pipeline.ask(statement), ...look()]);
  return batches.flatMap(({ rows }, at) => {
    const versions = new Map(answers[at]?.rows.map(([place, version]) => [place, version]));
    return itemAt(answers, at - batches.length).rows.map(([place, version]) => ({
      row: itemAt(rows, Number(place) - 1),
      isChanged: version !== versions.get(place),
    }));
  });
}
