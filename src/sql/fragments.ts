import { underAlias } from "../drizzle/fragments.js";
import { IS_VERSION_1 } from "../drizzle/line.js";
import { renderSql } from "../drizzle/render.js";
import type { Column } from "../model/catalog.js";
import { findColumn } from "../model/compile/build.js";
import type { Fragment } from "../model/declare/filters.js";
import type { Untyped } from "../model/declare/typing.js";
import { isOwnerColumn } from "../model/input/comparisons.js";
import { quoteName } from "../model/sql-names.js";
import { isStandIn, sqlIn } from "../model/values/computed-values.js";
import { parameterText } from "../model/values/parameter-text.js";
import type { Builder } from "./builder.js";
import { literal } from "./builder.js";
import type { Place } from "./place.js";
import type { Source } from "./source.js";
import { tableName } from "./source.js";

/** A user's Drizzle fragment, over the rows of a source. */
export function fragmentSql(place: Place, source: Source, fragment: Fragment<Untyped, string>): string {
  const { table } = source.model;
  place.caller.onCode?.();
  const written = renderSql(fragment(underAlias(table.drizzle, source.alias)), place.caller.app.casing, {
    literal,
    bind: (value) =>
      isOwnerColumn(value) ? ownerSql(place, value.ownerColumn) : place.builder.bind(storableText(value)),
  });
  const sql = withAlias(written, source);
  for (const column of columnsMentioned(source, sql)) source.ref(column);
  return `(${sql})`;
}

/** A fragment may name its columns by their table. That means the source's, unless the fragment selects from it itself. */
function withAlias(sql: string, { model: { table }, alias }: Source): string {
  const name = tableName(table).replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const bare = table.name.replace(/\W/g, "\\$&");
  const selectsFromIt = new RegExp(`(?<!\\.)${name}(?!\\.|\\s+(as\\s+)?")|\\b(from|join)\\s+${bare}\\b`, "i").test(sql);
  const prefix = alias.startsWith('"') ? alias : quoteName(alias);
  const aliased = selectsFromIt
    ? sql
    : sql.replace(new RegExp(`(?<!\\.)(${name}|"${bare}")\\.`, "g"), () => `${prefix}.`);
  // Drizzle 1.0 knows nothing of an app's `casing`.
  return [...table.columns.values()].reduce(
    (text, { name, sqlName }) =>
      IS_VERSION_1 && !table.slots.some((each) => each.sqlName === name)
        ? text.replaceAll(`${prefix}.${quoteName(name)}`, () => `${prefix}.${quoteName(sqlName)}`)
        : text,
    aliased,
  );
}

/** A value, or the SQL that a custom type has given for it. */
export function valueSql(builder: Builder, text: string): string {
  if (!isStandIn(text)) return builder.bind(text);
  const { parts, values } = sqlIn(text);
  return `(${parts.map((part, at) => (at > 0 ? builder.bind(values[at - 1] ?? null) : "") + part).join("")})`;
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
