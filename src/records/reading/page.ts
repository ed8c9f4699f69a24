import { pagesBackward } from "../../sql/page.js";
import type { PageRead } from "../../sql/read.js";
import type { Answer, Row } from "./load.js";

export interface Page {
  readonly rows: readonly Row[];
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
  cursorOf(row: Row | undefined): string | null;
}

/** Cuts a page out of what its statement found. As Relay specifies, `first` applies before `last`. */
export function pageOf(read: PageRead, { rows: found, page }: Answer): Page {
  const at = page?.at ?? 0;
  const ahead = found.filter((row) => row.cells[at] !== "t");
  const cursorOf = (row: Row | undefined) => (row && page ? page.cursors.write(row.cells.slice(at + 1)) : null);
  const hasBehind = ahead.length < found.length;

  const backward = pagesBackward(read);
  const rows = ahead.slice(0, backward ? read.last : read.first);
  const hasMore = rows.length < ahead.length;
  if (backward) return { rows: rows.reverse(), hasNextPage: hasBehind, hasPreviousPage: hasMore, cursorOf };
  const skipped = Math.max(rows.length - (read.last ?? rows.length), 0);
  return { rows: rows.slice(skipped), hasNextPage: hasMore, hasPreviousPage: hasBehind || skipped > 0, cursorOf };
}
