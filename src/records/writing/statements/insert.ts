import { itemAt } from "../../../model/lists.js";
import { areAlike, canHalt, insertSql } from "../../../sql/write/insert.js";
import { whereaboutsSql } from "../../../sql/write/whereabouts.js";
import { columnsToLoad } from "../state/columns.js";
import type { Draft } from "../state/draft.js";
import { Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { storeOrBlame, UnmatchedRows } from "./blame.js";
import { confirmOutcome, guessOutcome } from "./outcome-guess.js";

/** Postgres takes 65,535 parameters, and PGlite half as many. */
const PARAMETERS_PER_INSERT = 30_000;

/** Stores new rows of one table. With `isUnread`, nothing will look at them, so the database returns none. */
export async function insertDrafts(write: Write, drafts: readonly Draft[], isUnread = false): Promise<void> {
  write.spend(drafts.length);
  const widest = drafts.reduce((most, { values, expressions }) => Math.max(most, values.size + expressions.size), 1);
  const size = areAlike(drafts) ? drafts.length : Math.floor(PARAMETERS_PER_INSERT / widest);
  for (let start = 0; start < drafts.length; start += size) {
    await storeOrBlame(write, drafts.slice(start, start + size), (batch) => insertBatch(write, batch, isUnread));
  }
}

async function insertBatch(write: Write, drafts: readonly Draft[], isUnread: boolean): Promise<void> {
  const { pipeline, journal } = write;
  const first = itemAt(drafts, 0);
  const { model } = first;
  const columns = isUnread ? [] : columnsToLoad(write, model.table, "saving");
  const { redirectsInserts } = write.abilities.of(model.table);
  const returning = redirectsInserts ? [] : columns;
  const isGuessed = pipeline.mayGuess && drafts.length === 1 && returning.length > 0;
  const sql = insertSql(write.actor.caller, { model, rows: drafts, returning, keepsKey: isGuessed });

  if (isGuessed) {
    const guess = guessOutcome(write, first);
    guess.isLatestInsert = true;
    pipeline.expect(sql, ({ rows: [cells] }) => {
      confirmOutcome(guess, cells && Stored.of(model, columns, cells));
      journal.noteWrite(guess);
    });
    return;
  }

  if (!canHalt(drafts)) await pipeline.confirm();
  const { rows, count } = await pipeline.ask(sql);
  if ((isUnread ? count : rows.length) !== drafts.length) {
    if (drafts.length > 1) throw new UnmatchedRows();
    return locate(write, first);
  }
  for (const [at, draft] of drafts.entries()) {
    draft.after = Stored.of(model, columns, rows[at] ?? []);
    if (!isUnread) journal.noteWrite(draft.after);
  }
}

/** A trigger or rule has put the row in a child table, somewhere out of sight, or nowhere. */
async function locate(write: Write, draft: Draft): Promise<void> {
  const { model, values } = draft;
  const columns = columnsToLoad(write, model.table, "saving");
  const find = async (byKey: boolean) => {
    const { rows } = await write.pipeline.ask(whereaboutsSql(model, values, columns, byKey));
    return rows.map((cells) => Stored.of(model, columns, cells)).find((row) => !write.journal.has(row));
  };
  // Postgres knows a column's sequence only if the column owns it.
  draft.after = (await find(true)) ?? (await find(false));
  if (draft.after) write.journal.noteWrite(draft.after);
  else draft.isRefused = true;
}
