import type { Builder } from "./builder.js";
import type { Count, Size } from "./read.js";
import { type Rows, sliced } from "./rows.js";

/** Rounds up to a power of 4. A read that locks must not reach for more rows than it was asked for. */
export function sizeOf(size: Count, isExact = false): Size {
  if (typeof size !== "number") return size;
  if (isExact || size <= 1) return { atMost: size };
  let atMost = 4;
  while (atMost < size) atMost *= 4;
  return { value: String(size), atMost };
}

interface Sizes {
  readonly limit?: Size;
  readonly offset?: Size;
}

/** Cuts rows that are limited to the sizes' bounds down to the sizes themselves. */
export function cut(builder: Builder, rows: Rows, { limit, offset }: Sizes, extraRows = 0): Rows {
  if (limit?.value === undefined && !offset?.atMost) return rows;
  // As subqueries they are unknown to every plan, so that a generic plan never seems cheaper than it is.
  const sql = ({ value, atMost }: Size, more = 0) =>
    value === undefined ? atMost + more : `(select ${builder.bind(value)}::bigint${more ? ` + ${more}` : ""})`;
  return sliced(builder, rows, { limit: limit && sql(limit, extraRows), offset: offset && sql(offset) });
}
