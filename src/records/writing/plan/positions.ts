import type { Model, Numbering } from "../../../model/catalog.js";
import { baseOf, typeOfRow } from "../../../model/hierarchy.js";
import { getOrAdd, groupBy, itemAt } from "../../../model/lists.js";
import { badInput } from "../../../model/request-error.js";
import type { Lists, Mover, Renumbering } from "../../../sql/write/positions.js";
import { listFiguresSql, renumberSql } from "../../../sql/write/positions.js";
import type { Draft } from "../state/draft.js";
import { isSoftlyDeleted, type Origin, type Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { lockArrangement } from "../statements/locks.js";
import { placesFor } from "./places.js";

/** One list as it is stored. */
interface List extends Origin {
  readonly total: number;
  readonly live: number;
  readonly highest: bigint;
  readonly isTidy: boolean;
}

/**
 * Gives drafts their positions, and shifts the other rows to leave those free. With `keepsOrder`, rows that join a list
 * together come in the order that they had, and not in that of the drafts.
 */
export async function assignPositions(
  write: Write,
  drafts: readonly Draft[],
  keepsOrder: boolean = drafts.every(({ change }) => change === drafts[0]?.change),
): Promise<void> {
  for (const [lists, group] of byLists(drafts, typeToBe)) {
    const { column, start } = lists;
    // These will not be stored, and must not be blamed for a blank position too.
    for (const draft of group) if (!draft.canBeStored && !draft.before) draft.values.set(column, String(start));
    const storable = group.filter((draft) => draft.canBeStored && !clearsPosition(draft, lists));
    if (!storable.some((draft) => enters(draft, lists) || draft.changes().has(column))) continue;
    const moving = storable.filter((draft) => enters(draft, lists) || draft.values.has(column));
    const oldPosition = ({ before }: Draft) => Number(before?.value(column) ?? Number.MAX_SAFE_INTEGER);
    await arrange(write, lists, keepsOrder ? moving.sort((a, b) => oldPosition(a) - oldPosition(b)) : moving, []);
  }
}

/** Closes the gaps that rows have left by a delete, or by becoming another subtype. */
export async function closeGaps(write: Write, gone: readonly Stored[]): Promise<void> {
  for (const [lists, rows] of byLists(gone, ({ model }) => model)) {
    await write.confirmed(rows);
    await arrange(write, lists, [], rows);
  }
}

function byLists<Row>(rows: readonly Row[], typeOf: (row: Row) => Model): [Lists, Row[]][] {
  const members = rows.flatMap((row) => typeOf(row).lifecycle.positions.map((numbering) => ({ row, numbering })));
  return [...groupBy(members, ({ numbering }) => numbering.column).values()].map((group) => {
    const { row, numbering } = itemAt(group, 0);
    return [{ ...numbering, model: baseOf(typeOf(row)) }, group.map((each) => each.row)];
  });
}

function typeToBe({ model, values }: Draft): Model {
  const column = model.inheritanceColumn;
  return column && values.has(column) ? typeOfRow(baseOf(model), values.get(column)) : model;
}

/** A draft's stored row, if that is in one of the lists. */
function memberOf({ before }: Draft, { column }: Numbering): Stored | undefined {
  return before?.model.lifecycle.positions.some((each) => each.column === column) ? before : undefined;
}

function enters(draft: Draft, lists: Numbering): boolean {
  if (!memberOf(draft, lists)) return true;
  const changes = draft.changes();
  return [...lists.scope, draft.model.lifecycle.deletedAt].some((column) => column && changes.has(column));
}

/** Validation refuses that, as for any column that is NOT NULL. */
function clearsPosition(draft: Draft, lists: Lists): boolean {
  return lists.column.notNull && draft.values.get(lists.column) === null && !enters(draft, lists);
}

async function arrange(write: Write, lists: Lists, drafts: readonly Draft[], gone: readonly Stored[]): Promise<void> {
  const { model, column, start } = lists;
  requireKnownScopes(lists, drafts);
  lockArrangement(write, [model.table]);
  const olds = drafts.flatMap((draft) => memberOf(draft, lists) ?? []);
  const listOfRow = await readLists(write, lists, [...drafts, ...olds, ...gone]);
  const [entering, leaving] = [groupBy(drafts, listOfRow), groupBy(olds, listOfRow)];

  const changed: Renumbering[] = [];
  const movers: Mover[] = [];
  for (const list of new Set([...entering.keys(), ...leaving.keys(), ...gone.map(listOfRow)])) {
    const left = leaving.get(list) ?? [];
    const others = {
      total: list.total - left.length,
      live: list.live - left.filter((row) => !isSoftlyDeleted(row)).length,
    };
    const entrants = (entering.get(list) ?? []).map((draft) => {
      const wish = Number(draft.values.get(column) ?? Number.POSITIVE_INFINITY) - start;
      return { draft, wish, isNew: !memberOf(draft, lists), isDeleted: isSoftlyDeleted(draft) };
    });
    const places = placesFor(entrants, others);
    for (const [{ draft }, place] of places) {
      const before = memberOf(draft, lists);
      draft.values.set(column, String(start + place));
      if (!before) continue;
      const stays = listOfRow(before) === list && before.value(column) === draft.values.get(column);
      movers.push({ value: (each) => before.value(each), stays });
      if (!stays) draft.displaced = [...draft.displaced, column];
    }

    const gaps = [...places.values()].sort((a, b) => a - b).map((place, at) => place - at);
    const onlyGrows = list.isTidy && left.length === 0 && gaps.every((before) => before === list.total);
    if (onlyGrows || list.total === 0) continue;
    const size = others.total + entrants.length;
    const end = BigInt(start + size);
    changed.push({ value: list.value, gaps, size, ceiling: list.highest < end ? end : list.highest + 1n });
  }
  if (changed.length === 0) return;
  for (const sql of renumberSql(lists, changed, movers)) await write.pipeline.ask(sql);
  write.journal.noteCascade();
}

function requireKnownScopes({ scope }: Lists, drafts: readonly Draft[]): void {
  for (const draft of drafts) {
    const unknown = scope.find((column) => draft.value(column) === undefined);
    if (!unknown) continue;
    throw badInput(draft.pathTo(unknown.name), "only the database knows its default, and it picks the list. Give it.");
  }
}

/** Gives the function that tells a row's list. Postgres says which spellings of a scope are one. */
async function readLists(write: Write, lists: Lists, rows: readonly Origin[]): Promise<(row: Origin) => List> {
  const spellings = [...groupBy(rows, (row) => JSON.stringify(lists.scope.map((each) => row.value(each)))).values()];
  const scopes = spellings.map((group) => itemAt(group, 0));
  const figures = await write.pipeline.ask(listFiguresSql(lists, scopes));
  const byFirst = new Map<unknown, List>();
  const places = new Map(spellings.flatMap((group, at) => group.map((row) => [row, at] as const)));
  const found = figures.rows.map(([first, total, live, highest, isTidy], at) =>
    getOrAdd(byFirst, first, () => ({
      value: (column) => itemAt(scopes, at).value(column),
      total: Number(total),
      live: Number(live),
      highest: BigInt(highest ?? lists.start),
      isTidy: isTidy === "t",
    })),
  );
  return (row) => itemAt(found, places.get(row) ?? found.length);
}
