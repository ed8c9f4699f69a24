import type { Column, Table } from "../model/catalog.js";
import { quoteName } from "../model/sql-names.js";
import { innermost } from "../model/values/arrays.js";
import { isBuiltin } from "../model/values/builtins.js";
import { literal } from "./builder.js";
import { tableName } from "./source.js";

/**
 * A column whose type is taken from its table, and never named. Drizzle casts nothing, so a declared type may lie
 * outside the search path, or be `text` where the column is an enum.
 */
export interface Home {
  readonly rowType: string;
  readonly column: string;
}

/** A table of such a name has a row type that one of Postgres' own types hides. */
const HIDDEN =
  /^(_.*|pg_.*|any.*|reg(class|collation|config|dictionary|namespace|oper|operator|proc|procedure|role|type)|.*_handler|(int[48]|num|ts|tstz|date)(multi)?range|aclitem|bit|bool|box|bpchar|bytea|char|cid|cidr|circle|cstring|date|event_trigger|float[48]|inet|int[248]|internal|interval|json|jsonb|jsonpath|line|lseg|macaddr8?|money|name|numeric|oid|path|point|polygon|record|refcursor|text|tid|time(stamp)?(tz)?|trigger|tsquery|tsvector|unknown|uuid|varbit|varchar|void|xid8?|xml)$/;

function homeOf(table: Table, column: Column): Home | undefined {
  if (table.kind === "document" || table.columns.get(column.name) !== column) return undefined;
  if (table.schema === undefined && HIDDEN.test(table.name)) return undefined;
  return { rowType: tableName(table), column: column.sqlName };
}

/**
 * For a value that rows are found by. Postgres' own types are named, which is the cheapest to plan. Their arrays are
 * not, since an array compares only with one of the very same type.
 */
export function homeOfKey(table: Table, column: Column): Home | undefined {
  return !column.type.item && isBuiltin(column.type) ? undefined : homeOf(table, column);
}

/** For a value that is to be stored. Postgres converts numbers and times on assignment, but not text. */
export function homeOfValue(table: Table, column: Column): Home | undefined {
  return innermost(column.type).family === "text" ? homeOf(table, column) : homeOfKey(table, column);
}

/** A NULL of the column's type and collation. It reads no table, and so takes no privilege. */
export function nullOf({ rowType, column }: Home): string {
  return `(null::${rowType}).${quoteName(column)}`;
}

/** A parameter in the type of an expression, or in that under its domain. The planner drops the expression. */
export function typedLike(sample: string, parameter: string): string {
  return `(case when false then ${sample} else ${parameter} end)`;
}

/** A parameter that is an array of values like this one. */
export function typedLikeMany(sample: string, parameter: string): string {
  return typedLike(`array[${typedLike(sample, "null")}]`, parameter);
}

/** Text as a value of the column. Only this function of Postgres reads text into a type that has not been named. */
export function fromText(home: Home, text: string): string {
  const { rowType, column } = home;
  const isJson = `pg_typeof(${typedLike(nullOf(home), "null")}) in ('json'::regtype, 'jsonb'::regtype)`;
  const json = `case when ${isJson} then ${text}::json else to_json(${text}) end`;
  // Given NULL for a row, it would hold each other column's NULL against its domain.
  const blank = `row((null::${rowType}).*)::${rowType}`;
  const row = `json_populate_record(${blank}, json_build_object(${literal(column)}, ${json}))`;
  return `(case when ${text} is not null then (${row}).${quoteName(column)} end)`;
}
