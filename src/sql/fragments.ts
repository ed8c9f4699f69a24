import { aliasedTable } from "drizzle-orm";
import { CasingCache } from "drizzle-orm/casing";
import type { Column } from "../model/catalog.js";
import { findColumn } from "../model/compile/build.js";
import type { Fragment } from "../model/declare/filters.js";
import type { Untyped } from "../model/declare/typing.js";
import { isOwnerColumn } from "../model/input/comparisons.js";
import { quoteName } from "../model/sql-names.js";
import { parameterText } from "../model/values/parameter-text.js";
import { literal } from "./builder.js";
import type { Place } from "./place.js";
import type { Source } from "./source.js";

/** A user's Drizzle fragment, over the rows of a source. */
export function fragmentSql(place: Place, source: Source, fragment: Fragment<Untyped, string>): string {
  const { sql } = fragment(aliasedTable(source.model.table.drizzle, source.alias)).toQuery({
    casing: new CasingCache(place.caller.app.casing),
    escapeName: quoteName,
    escapeString: literal,
    escapeParam: (_, value) =>
      isOwnerColumn(value) ? ownerSql(place, value.ownerColumn) : place.builder.bind(storableText(value)),
  });
  for (const column of columnsMentioned(source, sql)) source.ref(column);
  return `(${sql})`;
}

/** Postgres takes no NUL, and a statement uses one to mark a value that is filled in later. */
function storableText(value: unknown): string | null {
  const text = parameterText(value);
  if (!text?.includes("\0")) return text;
  throw new Error("A value in a `sql` fragment holds a NUL character, which Postgres cannot take. Check it first.");
}

/** Raw SQL may name a column in any way, so this errs towards too many. */
export function columnsMentioned(source: Source, sql: string): Column[] {
  const text = sql.toLowerCase();
  const mentions = ({ sqlName }: Column) => text.includes(sqlName.toLowerCase().replaceAll('"', '""'));
  return [...source.model.table.columns.values()].filter(mentions);
}

/** The column that `m.owner()` names. */
export function ownerSql({ owner }: Place, name: string): string {
  const column = owner && findColumn(owner.model.table, name);
  if (owner && column) return owner.ref(column);
  throw new Error(`\`m.owner("${name}")\` names no column of an owner here. Use it in an association's \`where\`.`);
}
