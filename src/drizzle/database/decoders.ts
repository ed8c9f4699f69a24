import type { Driver, TextResult } from "./driver.js";

/** Who reads the values: the columns of 0.x, the codecs of 1.0, or the caller of `execute` on either. */
export type ValueStyle = "columns" | "codecs" | "raw" | "rawWithDates";

type Decode = (text: string) => unknown;

/** By OID, what a type is an array of, or null if it is no array. */
export type ArrayTypes = Map<number, { readonly item: number; readonly delimiter: string } | null>;

const [BOOL, BYTEA, INT8, INT2, INT4, TEXT, OID, JSON_TEXT, FLOAT4, FLOAT8] = [
  16, 17, 20, 21, 23, 25, 26, 114, 700, 701,
];
const [CHAR, VARCHAR, DATE, TIMESTAMP, TIMESTAMPTZ, INTERVAL] = [1042, 1043, 1082, 1114, 1184, 1186];
const [NUMERIC, UUID, JSONB] = [1700, 2950, 3802];

/** The common types with their arrays, which the database need not be asked about. */
// biome-ignore format: a table
const COMMON = [
  [BOOL, 1000], [BYTEA, 1001], [INT8, 1016], [INT2, 1005], [INT4, 1007], [TEXT, 1009], [JSON_TEXT, 199],
  [FLOAT4, 1021], [FLOAT8, 1022], [CHAR, 1014], [VARCHAR, 1015], [DATE, 1182], [TIMESTAMP, 1115],
  [TIMESTAMPTZ, 1185], [INTERVAL, 1187], [NUMERIC, 1231], [UUID, 2951], [JSONB, 3807],
] as const;

export function commonArrayTypes(): ArrayTypes {
  const types: ArrayTypes = new Map();
  for (const [item, array] of COMMON) types.set(item, null).set(array, { item, delimiter: "," });
  return types;
}

/** The arrays that Drizzle has postgres.js leave as text. */
const UNPARSED: Record<ValueStyle, readonly number[]> = {
  columns: [1182, 1115, 1185],
  raw: [1182, 1115, 1185],
  codecs: [1182, 1115, 1185, 1187, 1231],
  rawWithDates: [],
};

/** The rows with each value as postgres.js hands it to Drizzle. */
export async function decodeRows(
  result: TextResult,
  style: ValueStyle,
  driver: Driver,
  arrays: ArrayTypes,
): Promise<unknown[][]> {
  await learnArrayTypes(result, driver, arrays);
  const decoders = result.columns.map(({ type }): Decode => {
    const array = arrays.get(type);
    if (!array || UNPARSED[style].includes(type)) return decoderOf(type, style, driver);
    const decodeItem = decoderOf(array.item, style, driver);
    return (text) => driver.parseArray(text, array.delimiter, decodeItem);
  });
  return Array.from(result.rows, (row) => row.map((text, at) => (text === null ? null : decoders[at]?.(text))));
}

function decoderOf(type: number, style: ValueStyle, driver: Driver): Decode {
  if (type === BOOL) return (text) => text === "t";
  if (type === BYTEA) return driver.parseBytes;
  if ([INT2, INT4, OID, FLOAT4, FLOAT8].includes(type)) return Number;
  if (type === JSON_TEXT || type === JSONB) return style === "columns" ? parseJsonOnce : (text) => JSON.parse(text);
  if (style === "rawWithDates" && [DATE, TIMESTAMP, TIMESTAMPTZ].includes(type)) return parseDate;
  return String;
}

/** The JSON columns of 0.x parse any string again, which would turn "123" into 123. Such a one is left to them. */
function parseJsonOnce(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (typeof value !== "string") return value;
  try {
    JSON.parse(value);
    return text;
  } catch {
    return value;
  }
}

/** `Date` reads a year below 100 rightly only in the ISO form, where an offset needs its minutes. */
function parseDate(text: string): Date {
  const iso = new Date(text.replace(" ", "T").replace(/(T.*[+-]\d\d)$/, "$1:00"));
  return Number.isNaN(iso.getTime()) ? new Date(text) : iso;
}

const ARRAY_TYPES = `
  with recursive items(array_type, item, delimiter) as (
    select typarray, oid, typdelim from pg_catalog.pg_type where typarray = any($1::oid[])
    union all
    select array_type, typbasetype, delimiter from items join pg_catalog.pg_type on oid = item where typtype = 'd'
  )
  select array_type, item, delimiter from items join pg_catalog.pg_type on oid = item where typtype <> 'd'`;

/** Asks once about each other type whose values look like arrays, such as an array of an enum or a domain. */
async function learnArrayTypes({ rows, columns }: TextResult, driver: Driver, arrays: ArrayTypes): Promise<void> {
  const looksLikeArray = (at: number) => rows.some((row) => /^(\{|\[-?\d+:)/.test(row[at] ?? ""));
  const unknown = columns.filter(({ type }, at) => !arrays.has(type) && looksLikeArray(at)).map(({ type }) => type);
  if (unknown.length === 0) return;
  const found = await driver.send(`select * from (${ARRAY_TYPES}) as types`, [unknown], false);
  for (const type of unknown) arrays.set(type, null);
  for (const [type, item, delimiter] of found.rows) {
    arrays.set(Number(type), { item: Number(item), delimiter: delimiter ?? "," });
  }
}
