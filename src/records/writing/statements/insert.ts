import type { Text } from "../../../db/database.js";
import type { Column, Model } from "../../../model/catalog.js";
import { groupBy, itemAt } from "../../../model/lists.js";
import { type Assignments, areAlike, insertAlikeSql, insertSql, updateSql } from "../../../sql/write/changes.js";
import type { Draft } from "../state/draft.js";
import { rowsIn, Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { isBadRow, rejectRow } from "./constraints.js";

/** Postgres takes 65,535 parameters, and PGlite half as many. */
const PARAMETERS_PER_INSERT = 30_000;
/** Finding each row that the database refuses takes statements, so the search ends here. */
const MOST_ISSUES = 100;

export async function insertDrafts(write: Write, drafts: readonly Draft[]): Promise<void> {
  write.spend(drafts.length);
  const isAlike = drafts.length > 1 && areAlike(drafts);
  const widest = drafts.reduce((most, { values, expressions }) => Math.max(most, values.size + expressions.size), 1);
  const size = isAlike ? drafts.length : Math.floor(PARAMETERS_PER_INSERT / widest);
  for (let start = 0; start < drafts.length; start += size) {
    await storeOrBlame(write, drafts.slice(start, start + size), (batch) => insertRows(write, batch, isAlike));
  }
}

async function insertRows(write: Write, drafts: readonly Draft[], isAlike: boolean): Promise<Stored[]> {
  const { model } = itemAt(drafts, 0);
  // A list of several rows is unlikely to come again in the same form, so it is not prepared.
  const { rows } = await write.send(
    isAlike
      ? insertAlikeSql(model, drafts)
      : { ...insertSql(write.actor.caller, model, drafts), reusable: drafts.length === 1 },
  );
  if (rows.length !== drafts.length) {
    throw new Error(`A trigger or rule on ${model.table.name} kept a new row from being returned.`);
  }
  return rows.map((values) => written(write, model, values));
}

/** Writes the values that differ. A draft with none keeps its row as it is. */
export async function updateDrafts(write: Write, drafts: readonly Draft[]): Promise<void> {
  const updates = new Map<Draft, Update>();
  for (const draft of drafts) {
    const values = draft.changes();
    if (draft.before && values.size > 0) {
      updates.set(draft, { row: draft.before, values, expressions: draft.expressions });
    } else {
      draft.after = draft.before;
    }
  }
  write.spend(updates.size);
  if (updates.size === 0) return;
  const updatesOf = (batch: readonly Draft[]) => batch.flatMap((draft) => updates.get(draft) ?? []);
  await storeOrBlame(write, [...updates.keys()], (batch) => updateRows(write, updatesOf(batch)));
}

export interface Update extends Assignments {
  readonly row: Stored;
}

/** Updates rows of one table, with a statement for each set of columns, and raises their `lockVersion`. */
export async function updateRows(write: Write, updates: readonly Update[]): Promise<Stored[]> {
  const results = rowsIn(updates);
  const planned = updates.map((update, at) => {
    const { lockVersion } = update.row.model.lifecycle;
    const increments = new Map([...(update.increments ?? []), ...(lockVersion ? [[lockVersion, 1] as const] : [])]);
    return { ...update, increments, old: update.row.values, at };
  });
  const columnsOf = (map: ReadonlyMap<Column, unknown> | undefined) =>
    [...(map?.keys() ?? [])].map(({ index }) => index).sort();
  const shapes = groupBy(planned, (each) => [each.values, each.increments, each.expressions].map(columnsOf).join(";"));
  for (const group of shapes.values()) {
    const { model } = itemAt(group, 0).row;
    const { rows } = await write.send(updateSql(write.actor.caller, model, group));
    for (const cells of rows) {
      const values: Text[] = cells.slice(0, -1);
      results[itemAt(group, Number(cells.at(-1)) - 1).at] = written(write, model, values);
    }
  }
  return results;
}

function written(write: Write, model: Model, values: readonly Text[]): Stored {
  const row = new Stored(model, values);
  write.transaction.journal.note(row);
  return row;
}

/** Postgres does not say which row broke a constraint. So halve the batch until each one that does stands alone. */
async function storeOrBlame(
  write: Write,
  drafts: readonly Draft[],
  store: (batch: readonly Draft[]) => Promise<Stored[]>,
): Promise<void> {
  try {
    const rows = await write.atomically(() => store(drafts));
    for (const [at, draft] of drafts.entries()) draft.after = rows[at];
  } catch (error) {
    if (!isBadRow(error)) throw error;
    if (drafts.length === 1) return rejectRow(write, itemAt(drafts, 0), error);
    const half = Math.ceil(drafts.length / 2);
    await storeOrBlame(write, drafts.slice(0, half), store);
    if (write.issueCount < MOST_ISSUES) await storeOrBlame(write, drafts.slice(half), store);
    else for (const draft of drafts.slice(half)) draft.isInvalid = true;
  }
}
