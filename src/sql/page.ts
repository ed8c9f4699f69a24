import { itemAt } from "../model/lists.js";
import { or } from "./builder.js";
import { Cursors } from "./cursors.js";
import { negated } from "./expressions.js";
import { rangesAfter } from "./keyset.js";
import { reversed } from "./order.js";
import type { Place } from "./place.js";
import type { Cursor, PageRead } from "./read.js";
import { type Rows, restrict, sliced, subquery } from "./rows.js";
import { tableName } from "./source.js";

export interface PageRows {
  /** In the direction of paging: perhaps rows from behind the start, the page, and perhaps rows beyond it. */
  readonly rows: Rows;
  /** Tests that a row lies behind the cursor that paging starts from. */
  readonly isBehind: string;
  readonly cursors: Cursors;
}

export function pagesBackward({ first, last }: Pick<PageRead, "first" | "last">): boolean {
  return first === undefined && last !== undefined;
}

export function pageRows({ builder, caller }: Place, all: Rows, read: PageRead): PageRows {
  const cursors = new Cursors(tableName(itemAt(all.sources, 0).model.table), all.order, caller.app.cursorSecret);
  const ranges = ({ order }: Rows, cursor: Cursor | undefined, inclusive = false) =>
    cursor ? rangesAfter(builder, order, cursors.read(cursor), inclusive) : ["true"];
  builder.unchecked.push(...[read.after, read.before].flatMap((cursor) => (cursor ? [cursor.path] : [])));

  const [ahead, size, start, end] = pagesBackward(read)
    ? [reversed(all), read.last, read.before, read.after]
    : [all, read.first, read.after, read.before];
  const behind = reversed(ahead);
  // One row more than was asked for tells whether another page follows.
  const limit = size === undefined ? undefined : size + 1;
  const beforeEnd = or(ranges(behind, end));
  const parts = ranges(ahead, start).map((range) => sliced(builder, restrict(ahead, range, beforeEnd), { limit }));
  if (start && read.looksBack) {
    parts.push(...ranges(behind, start, true).map((range) => sliced(builder, restrict(behind, range), { limit: 1 })));
  }
  const rows = parts.length > 1 ? subquery(builder, parts) : itemAt(parts, 0);
  return { rows, isBehind: negated(or(ranges(rows, start))), cursors };
}
