import { is, SQL } from "drizzle-orm";
import { PgColumn } from "drizzle-orm/pg-core";
import type { DriverCodec } from "./codecs.js";
import type { Casing, ColumnDescription } from "./columns.js";
import { describeColumn } from "./columns.js";
import { renderSql } from "./render.js";

/** The columns that a view selects. A column on the optional side of an outer join may be null, whatever its table says. */
export function describeViewColumns(
  fields: Readonly<Record<string, unknown>>,
  query: SQL | undefined,
  casing: Casing,
): Map<string, ColumnDescription | undefined> {
  const isOptional = query ? nullableIn(query, casing) : () => false;
  return new Map(
    Object.entries(fields).map(([name, field]) => {
      if (is(field, SQL.Aliased)) return [name, describeExpression(field, casing)];
      const column = is(field, PgColumn) ? describeColumn(field, casing) : undefined;
      return [name, column && { ...column, notNull: column.notNull && !isOptional(column.sqlName) }];
    }),
  );
}

const OUTER_JOIN = /\b(?:left|right|full)(?: outer)? join\b/gi;

/** Which columns a subtotal, or an outer join inside a subquery, leaves null is not worked out: all may be. */
function nullableIn(query: SQL, casing: Casing): (column: string) => boolean {
  const whole = textOf(query, casing);
  const outlined = outline(whole);
  const hasInnerOuterJoin = whole.split(OUTER_JOIN).length > outlined.split(OUTER_JOIN).length;
  const readsSubquery = /^with |\b(?:from|join(?: lateral)?) \(\)/i.test(outlined);
  const hasSubtotals = /\b(?:rollup|cube|grouping sets) ?\(\)/i.test(outlined);
  return hasSubtotals || (hasInnerOuterJoin && readsSubquery) ? () => true : outerSideOf(outlined);
}

function textOf(sql: SQL, casing: Casing): string {
  return renderSql(sql, casing, { bind: () => "?", literal: () => "''" });
}

/** The text of some SQL, with nothing inside its strings, parentheses and brackets. */
function outline(text: string): string {
  let depth = 0;
  return text.replace(/"(?:[^"]|"")*"|'[^']*'|[^"']/g, (token) => {
    if (token === ")" || token === "]") depth--;
    const kept = depth > 0 ? "" : token.startsWith("'") ? "''" : token;
    if (token === "(" || token === "[") depth++;
    return kept;
  });
}

function outerSideOf(query: string): (column: string) => boolean {
  const joins = [...query.matchAll(/ (left|right|full|inner|cross) join .*?("(?:[^"]|"")*")(?= on | \w+ join |$)/g)];
  const optional = (alias: string) => {
    const at = joins.findIndex(([, , joined]) => joined === alias);
    const later = joins.slice(at + 1).some(([, kind]) => kind === "right" || kind === "full");
    return later || joins[at]?.[1] === "left" || joins[at]?.[1] === "full";
  };
  const selected = [
    ...query
      .split(" from ", 1)
      .join()
      .matchAll(/("(?:[^"]|"")*")\."((?:[^"]|"")*)"(?!\.)(?: as "([^"]*)")?/g),
  ];
  return (column) => selected.some(([, alias = "", name, renamed = name]) => renamed === column && optional(alias));
}

const AS_IT_IS: DriverCodec = {
  isCustom: false,
  transforms: false,
  fromDriver: (value) => value,
  toDriver: (value) => value,
};

/** Its type is known from `mapWith`, from a cast at its end, or from its being a test. Otherwise it is Postgres' text. */
function describeExpression({ sql, fieldAlias }: SQL.Aliased, casing: Casing): ColumnDescription {
  const decoder: object = Reflect.get(sql, "decoder");
  const worked = {
    sqlName: fieldAlias,
    isNamedByKey: false,
    isIdentity: false,
    sqlDefault: undefined,
    notNull: false,
    hasDefault: false,
    generated: true,
    constantDefault: undefined,
    onCreate: undefined,
    onUpdate: undefined,
  };
  if (is(decoder, PgColumn)) return { ...describeColumn(decoder, casing), ...worked };
  const sqlType = typeOfExpression(outline(textOf(sql, casing)).trim(), Reflect.get(decoder, "mapFromDriverValue"));
  return { ...worked, sqlType, dimensions: 0, postgresEnum: undefined, choices: undefined, codec: AS_IT_IS };
}

/** Stands for a type that nothing tells. */
export const UNKNOWN_TYPE = "unknown";

const TEST =
  /(?<![-#<>|@~!])(?:<=|>=|<>|!=|[=<>])(?![-#<>@=|])|\b(?:is|and|or|not|in|i?like|between|exists)\b|^(?:bool_and|bool_or|every)\(\)$/i;

function typeOfExpression(outlined: string, convert: unknown): string {
  const text = outlined.replace(/"(?:[^"]|"")*"/g, "x").replace(/\bcase\b.*\bend\b/is, "x");
  // `mapWith(Boolean)` tells nothing, since it also takes numbers and text.
  if (TEST.test(text)) return "boolean";
  const cast = /^(?:[\w.]*(?:\(\))?)::([a-z]\w*(?: precision| with(?:out)? time zone)?)(?:\(\))?((?:\[\])*)$/i.exec(
    text,
  );
  if (cast) return `${cast[1]}${cast[2]}`;
  if (convert !== Number) return UNKNOWN_TYPE;
  return /^count\(\)$/i.test(text) ? "integer" : "double precision";
}
