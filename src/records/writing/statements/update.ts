import type { Text } from "../../../db/database.js";
import type { Column } from "../../../model/catalog.js";
import { groupBy, itemAt } from "../../../model/lists.js";
import { inTableOrder, shapeOf } from "../../../sql/write/rows.js";
import type { RowUpdate, Update } from "../../../sql/write/update.js";
import { stillDifferingSql, updateSql } from "../../../sql/write/update.js";
import type { Extent } from "../state/columns.js";
import { columnsToLoad } from "../state/columns.js";
import type { Draft } from "../state/draft.js";
import { allInOrder } from "../state/pipeline.js";
import { rowsIn, Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { storeOrBlame } from "./blame.js";
import { refusedByDatabase } from "./constraints.js";
import { reload } from "./look-up.js";
import { seeOldValues, setsUnseen } from "./old-values.js";
import { confirmOutcome, guessOutcome } from "./outcome-guess.js";

/** An update of a row that nobody will look at: a counter or a touch. */
export interface Adjustment {
  readonly row: Stored;
  readonly values: ReadonlyMap<Column, Text>;
  readonly increments: ReadonlyMap<Column, number>;
}

interface PlannedUpdate extends RowUpdate {
  readonly row: Stored;
  readonly compared: readonly Column[];
}

/**
 * Writes the values that differ, and then also those that `fill` gives a draft. One that changes nothing keeps its row
 * as it is.
 */
export async function updateDrafts(
  write: Write,
  drafts: readonly Draft[],
  extent: Extent,
  fill?: (draft: Draft) => void,
): Promise<void> {
  if (drafts.some(setsUnseen)) await seeOldValues(write, drafts.filter(setsUnseen));
  const plans = new Map<Draft, PlannedUpdate & { readonly draft: Draft }>();
  for (const draft of drafts) {
    const { before } = draft;
    const changed = draft.changes();
    if (!before || changed.size === 0) {
      draft.after = before;
      continue;
    }
    fill?.(draft);
    const { unreadable } = write.abilities.of(before.model.table);
    const cannotCompare = [...changed.keys()].some(({ sqlName }) => unreadable.includes(sqlName));
    const compared = cannotCompare ? [] : inTableOrder(changed.keys());
    plans.set(draft, { ...planned(before, draft.changes(), compared), expressions: draft.expressions, draft });
  }
  write.spend(plans.size);
  if (plans.size === 0) return;
  await storeOrBlame(write, [...plans.keys()], async (batch) => {
    const groups = byShape(batch.flatMap((draft) => plans.get(draft) ?? []));
    await allInOrder(groups.map((group) => updateAlike(write, group, extent, plans.size === 1)));
  });
}

async function updateAlike(
  write: Write,
  rows: readonly (PlannedUpdate & { readonly draft: Draft })[],
  extent: Extent,
  isAlone: boolean,
): Promise<void> {
  const { pipeline, journal } = write;
  const { draft, row, compared, values } = itemAt(rows, 0);
  const { model } = row;
  const { table } = model;
  const columns = columnsToLoad(write, table, extent);
  const { redirectsUpdates } = write.abilities.of(table);
  const update = { model, rows, compared, returning: redirectsUpdates ? [] : columns };
  const sql = updateSql(write.actor.caller, update);

  const keepsKey = table.primaryKey.length > 0 && !table.primaryKey.some((column) => values.has(column));
  if (pipeline.mayGuess && isAlone && keepsKey && !redirectsUpdates) {
    const wasUnseen = row.isGuess;
    const guess = guessOutcome(write, draft);
    journal.noteWrite(guess);
    pipeline.expect(sql, ({ rows: [cells] }) => {
      // Nothing has followed from the update of a row that had not been seen, so it may turn out to change nothing.
      const changes = draft.changes();
      const isVoid = !cells && wasUnseen && !compared.some((column) => changes.has(column));
      confirmOutcome(guess, isVoid ? row : cells && Stored.of(model, columns, cells));
      if (isVoid) draft.after = row;
    });
    return;
  }

  const unreturned = new Set(rows);
  for (const cells of (await pipeline.ask(sql)).rows) {
    const each = itemAt(rows, Number(cells.at(-1)) - 1);
    each.draft.after = Stored.of(model, columns, cells);
    if (each.draft.after.id !== each.row.id && table.primaryKey.length > 0) journal.noteDelete(each.row);
    journal.noteWrite(each.draft.after);
    unreturned.delete(each);
  }
  if (unreturned.size === 0) return;
  if (redirectsUpdates) await takeWhatRulesLeft(write, [...unreturned], extent);
  else await tellRefusedFromUnchanged(write, { ...update, rows: [...unreturned] });
}

async function takeWhatRulesLeft(
  write: Write,
  rows: readonly { row: Stored; draft: Draft }[],
  extent: Extent,
): Promise<void> {
  const current = await reload(write, rowsIn(rows), { extent });
  for (const { row, draft } of rows) {
    draft.after = current.get(row.id) ?? row;
    write.journal.noteWrite(draft.after);
  }
}

async function tellRefusedFromUnchanged(
  write: Write,
  update: Omit<Update, "rows"> & { readonly rows: readonly (PlannedUpdate & { readonly draft: Draft })[] },
): Promise<void> {
  const { rows } = await write.pipeline.ask(stillDifferingSql(update));
  for (const { draft, row } of update.rows) draft.after = row;
  for (const [place] of rows) itemAt(update.rows, Number(place) - 1).draft.isRefused = true;
}

/** Applies counters and touches to locked rows of one table. The write does not wait for that. */
export function adjustRows(write: Write, adjustments: readonly Adjustment[]): void {
  for (const rows of byShape(adjustments.map(({ row, values, increments }) => planned(row, values, [], increments)))) {
    const { model } = itemAt(rows, 0).row;
    const { lockVersion } = model.lifecycle;
    const counted = rows.filter(({ increments = [] }) =>
      [...increments].some(([column, by]) => by && column !== lockVersion),
    );
    const { redirectsUpdates } = write.abilities.of(model.table);
    write.pipeline.expect(updateSql(write.actor.caller, { model, rows, compared: [], returning: [] }), ({ count }) => {
      if (count < counted.length && !redirectsUpdates)
        throw refusedByDatabase(`update the counter of this ${model.name}`);
    });
    for (const { row } of rows) write.journal.noteWrite(row, false);
  }
}

/** Every change of a row raises its `lockVersion`. */
function planned(
  row: Stored,
  values: PlannedUpdate["values"],
  compared: readonly Column[],
  increments?: PlannedUpdate["increments"],
): PlannedUpdate {
  const { lockVersion } = row.model.lifecycle;
  const raised = lockVersion ? new Map(increments).set(lockVersion, 1) : increments;
  return { row, old: row.values, values, compared, increments: raised };
}

function byShape<Row extends PlannedUpdate>(rows: readonly Row[]): Row[][] {
  if (rows.length === 1) return [[...rows]];
  const shapeOfRow = ({ values, increments, expressions, compared }: Row) =>
    shapeOf(compared, ...[values, increments, expressions].map((each) => inTableOrder(each?.keys())));
  return [...groupBy(rows, shapeOfRow).values()];
}
