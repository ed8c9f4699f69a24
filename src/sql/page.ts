import { itemAt } from "../model/lists.js";
import { and, or } from "./builder.js";
import { Cursors } from "./cursors.js";
import { negated } from "./expressions.js";
import { firstRows } from "./first-rows.js";
import { rangesAfter } from "./keyset.js";
import { reversed } from "./order.js";
import type { Place } from "./place.js";
import type { Count, Cursor, PageRead } from "./read.js";
import { type Rows, subquery } from "./rows.js";
import { cut, sizeOf } from "./sizes.js";
import { tableName } from "./source.js";

export interface PageRows {
  /** In the direction of paging: perhaps rows from behind the start, the page, and perhaps rows beyond it. */
  readonly rows: Rows;
  /** Tests that a row lies behind the cursor that paging starts from. */
  readonly isBehind: string;
  readonly cursors: Cursors;
}

export function pagesBackward({ first, last }: Pick<PageRead<Count>, "first" | "last">): boolean {
  return first === undefined && last !== undefined;
}

export function pageRows({ builder, caller }: Place, all: Rows, read: PageRead<Count>): PageRows {
  const cursors = new Cursors(tableName(itemAt(all.sources, 0).model.table), all.order, caller.app.cursorSecret);
  const ranges = ({ order }: Rows, cursor: Cursor | undefined, inclusive = false) =>
    cursor
      ? rangesAfter(builder, order, caller.position?.(cursors, cursor) ?? cursors.read(cursor), inclusive)
      : ["true"];
  builder.unchecked.push(...[read.after, read.before].flatMap((cursor) => (cursor ? [cursor.path] : [])));

  const [ahead, size, start, end] = pagesBackward(read)
    ? [reversed(all), read.last, read.before, read.after]
    : [all, read.first, read.after, read.before];
  const limit = size === undefined ? undefined : sizeOf(size);
  const onPage = (rows: Rows) => ranges(rows, start).map((range) => and([range, or(ranges(reversed(rows), end))]));
  // One row more than was asked for tells whether another page follows.
  const parts = firstRows(builder, ahead, limit && limit.atMost + 1, onPage).map((part) =>
    cut(builder, part, { limit }, 1),
  );
  if (start && read.looksBack)
    parts.push(...firstRows(builder, reversed(ahead), 1, (rows) => ranges(rows, start, true)));
  const rows = parts.length > 1 ? subquery(builder, parts) : itemAt(parts, 0);
  return { rows, isBehind: negated(or(ranges(rows, start))), cursors };
}
