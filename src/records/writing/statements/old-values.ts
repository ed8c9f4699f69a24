import { itemAt } from "../../../model/lists.js";
import { mindsColumnsSql } from "../../../sql/write/catalog.js";
import { guardSql } from "../../../sql/write/guards.js";
import type { Draft } from "../state/draft.js";
import { Surprise } from "../state/pipeline.js";
import type { Write } from "../state/write.js";
import { reload } from "./look-up.js";

/** Whether a draft gives a value to a column whose old one is not at hand, and which may be no change at all. */
export function setsUnseen({ before, values }: Draft): boolean {
  for (const column of values.keys()) if (before && !before.has(column) && !column.derived) return true;
  return false;
}

/**
 * Setting a column to what it holds does no harm, unless a trigger is for `UPDATE OF` it, or the role may not update it.
 * On such a table the old values are loaded, so that only those that differ are set.
 */
export async function seeOldValues(write: Write, drafts: readonly Draft[]): Promise<void> {
  const { pipeline, abilities } = write;
  const { table } = itemAt(drafts, 0).model;
  // If one column is all that is given and it does not differ, the row is not updated at all.
  if (pipeline.mayGuess && drafts.every(({ values }) => values.size === 1)) return;
  const minds = abilities.mindsColumns(table);
  if (pipeline.mayGuess && minds !== true) {
    if (minds === false) return;
    pipeline.expect(guardSql(mindsColumnsSql(table), 0), ({ rows }) => {
      abilities.noteMindsColumns(table, rows[0]?.[0] !== null);
      if (rows[0]?.[0] !== null) throw new Surprise();
    });
    return;
  }

  await write.confirmed(drafts.map(({ before }) => before));
  const unseen = drafts.filter(setsUnseen);
  const more = new Set(unseen.flatMap(({ values }) => [...values.keys()]));
  const current = await reload(
    write,
    unseen.flatMap(({ before }) => before ?? []),
    { more },
  );
  for (const draft of unseen) draft.before = (draft.before && current.get(draft.before.id)) ?? draft.before;
}
