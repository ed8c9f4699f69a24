import { arrayCalls, BUILDERS } from "../../drizzle/builders.js";
import { type ColumnInfo, type EnumInfo, familyOf } from "../structure.js";
import { type Code, type CodeObject, type Expression, name, sql } from "./code.js";

/** Declares the types that Drizzle has no builder for, and gives the builder. */
export interface TypeDeclarations {
  enumType(type: EnumInfo): Expression;
  customType(type: string): Expression;
}

type ColumnOptionsWriter = (first: number | undefined, second: number | undefined, type: string) => CodeObject;

const timeOptions: ColumnOptionsWriter = (precision, _, type) => ({
  precision,
  withTimezone: type.includes("with time") || undefined,
});

/** By Postgres' name for a type, less its size. */
const BY_TYPE = new Map<string, readonly [builder: string, options?: ColumnOptionsWriter]>([
  ...[
    "smallint",
    "integer",
    "real",
    "boolean",
    "text",
    "uuid",
    "date",
    "json",
    "jsonb",
    "inet",
    "cidr",
    "macaddr",
    "macaddr8",
    "bytea",
  ].map((type) => [type, [type]] as const),
  ["bigint", ["bigint", () => ({ mode: "bigint" })]],
  ["double precision", ["doublePrecision"]],
  ["numeric", ["numeric", (precision, scale) => ({ precision, scale })]],
  ["character varying", ["varchar", (length) => ({ length })]],
  ["character", ["char", (length) => ({ length })]],
  ["interval", ["interval", (precision) => ({ precision })]],
  ["time without time zone", ["time", timeOptions]],
  ["time with time zone", ["time", timeOptions]],
  ["timestamp without time zone", ["timestamp", timeOptions]],
  ["timestamp with time zone", ["timestamp", timeOptions]],
]);

const SERIALS: Readonly<Record<string, string>> = { smallint: "smallserial", integer: "serial", bigint: "bigserial" };

/** A Drizzle column with its type, default and NOT NULL. Keys are the table's to add. */
export function columnCode(column: ColumnInfo, isPrimaryKey: boolean, types: TypeDeclarations): Expression {
  const serial = column.fill?.kind === "serial" && column.notNull ? SERIALS[column.type] : undefined;
  let code = typeCode(column, serial, types);
  for (const args of arrayCalls(column.dimensions)) code = code.dot("array").call(...args);
  if (isPrimaryKey) code = code.dot("primaryKey").call();
  else if (column.notNull) code = code.dot("notNull").call();
  return serial ? code : withFill(code, column);
}

function typeCode(column: ColumnInfo, serial: string | undefined, types: TypeDeclarations): Expression {
  if (column.enum && column.enum.labels.length > 0) return types.enumType(column.enum).call(column.name);
  const [size = "", ...numbers] = /\((\d+)(?:,(\d+))?\)/.exec(column.type) ?? [];
  const [builder, options] = BY_TYPE.get(column.type.replace(size, "")) ?? [];
  if (!builder || !BUILDERS.has(builder)) return types.customType(column.type).call(column.name);
  const [first, second] = numbers.map((number) => (number === undefined ? undefined : Number(number)));
  return name(serial ?? builder).call(column.name, options?.(first, second, column.type));
}

function withFill(code: Expression, column: ColumnInfo): Expression {
  const { fill } = column;
  if (!fill) return code;
  if (fill.kind === "identity") return code.dot("generatedByDefaultAsIdentity").call();
  if (fill.kind === "identity always") return code.dot("generatedAlwaysAsIdentity").call();
  if (fill.kind === "generated") return code.dot("generatedAlwaysAs").call(sql(fill.sql));
  if (familyOf(column) === "timestamp" && fill.sql === "now()") return code.dot("defaultNow").call();
  if (familyOf(column) === "uuid" && fill.sql === "gen_random_uuid()") return code.dot("defaultRandom").call();
  // drizzle-kit cannot write a bigint literal into its snapshots.
  return code.dot("default").call((column.type === "bigint" ? undefined : literalDefault(column)) ?? sql(fill.sql));
}

/** A column's default as a JavaScript literal, where one says exactly the same. */
export function literalDefault(column: ColumnInfo): Code | undefined {
  if (column.fill?.kind !== "default" || column.dimensions > 0) return undefined;
  const quoted = /^'((?:[^'\\]|'')*)'::[\w ."]+$/.exec(column.fill.sql)?.[1]?.replaceAll("''", "'");
  const text = quoted ?? column.fill.sql;
  const family = familyOf(column);
  if (family === "text" || column.enum) return quoted;
  if (family === "boolean") return text === "true" || text === "false" ? text === "true" : undefined;
  if (!/^-?\d+(\.\d+)?$/.test(text)) return undefined;
  if (family === "decimal") return text;
  if (column.type === "bigint") return text.includes(".") ? undefined : BigInt(text);
  return family === "float" || family === "integer" ? Number(text) : undefined;
}
