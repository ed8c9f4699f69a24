import type { DriverCodec } from "../../drizzle/codecs.js";
import { isSql } from "../../drizzle/render.js";
import type { SQL } from "../../drizzle/types.js";
import type { Column } from "../catalog.js";
import { innermost, mapArray, parseArray } from "./arrays.js";
import { TEXT } from "./builtins.js";
import { parseBytes } from "./bytes.js";
import { textForSql } from "./computed-values.js";
import { parameterText } from "./parameter-text.js";
import { noteReadByServerCode } from "./rounded-reads.js";
import { keepingMicroseconds } from "./times.js";
import type { ValueType } from "./value-type.js";
import { InvalidValue } from "./value-type.js";

/** What a value is converted for: a column, or a value that stands for one. */
export type Typed = Pick<Column, "type" | "declared">;

/** The value that server code sees for Postgres' text: Drizzle's type for the column, or an enum's key. */
export function toRowValue({ type, declared }: Typed, text: string | null): unknown {
  if (text === null) return null;
  const codec = declared?.codec ?? customOf(type);
  const { enum: enumType, family } = innermost(type);
  const leaf = (each: string) => {
    if (family === "json") noteReadByServerCode(each);
    if (enumType) return enumType.members.find((member) => member.stored === each)?.key ?? null;
    return codec ? driverValue(innermost(type), each) : innermost(type).decode(each);
  };
  const value = type.item ? mapArray(parseArray(text, type.delimiter), leaf) : leaf(text);
  // Drizzle's own JSON columns would parse a string a second time.
  if (!codec || enumType || (family === "json" && !codec.isCustom)) return value;
  return keepingMicroseconds(mapItems(value, declared?.dimensions ?? depthOf(type), codec.fromDriver), text);
}

/** Postgres' text for a value from server code. Throws `InvalidValue`. */
export function fromRowValue({ type, declared }: Typed, value: unknown): string {
  const leaf = innermost(type);
  const codec = declared?.codec ?? customOf(type);
  if (!codec || leaf.enum) return type.encode(value);
  const dimensions = declared?.dimensions ?? depthOf(type);
  if (codec.transforms && dimensions === 0) return textOfDriven(type, value, codec.toDriver(value));
  const hasOwnForm = (item: unknown) => codec.isCustom || (leaf.family === "opaque" && typeof item !== "string");
  const driven = (item: unknown) => {
    const result = hasOwnForm(item) ? codec.toDriver(item) : item;
    if (isSql(result)) throw new InvalidValue("items whose `toDriver` gives no SQL, which an array cannot hold");
    return leaf.family === "json" && result !== item && typeof result === "string" ? JSON.parse(result) : result;
  };
  return type.encode(mapItems(value, dimensions, driven));
}

/** The SQL that a value from a column's declaration is, or that its custom type gives for it. */
export function sqlFor({ custom }: ValueType, value: unknown): SQL | undefined {
  if (isSql(value)) return value;
  const driven = value === null || value === undefined ? value : custom?.toDriver(value);
  return isSql(driven) ? driven : undefined;
}

/** What a `toDriver` gives is for a driver, which takes text for any type. */
function textOfDriven(type: ValueType, given: unknown, driven: unknown): string {
  if (isSql(driven)) return textForSql(driven, type);
  if (typeof driven === "string" && driven !== given && ["json", "array", "bytes"].includes(type.family)) {
    return TEXT.encode(driven);
  }
  const isUnwritten = type.scalar === "String" && !type.item && typeof driven !== "string";
  return type.encode(isUnwritten ? parameterText(driven) : driven);
}

/** Applies `convert` to what lies within that many arrays, and keeps NULLs. */
export function mapItems(value: unknown, depth: number, convert: (item: unknown) => unknown): unknown {
  if (value === null) return null;
  if (depth === 0) return convert(value);
  return Array.isArray(value) ? value.map((item) => mapItems(item, depth - 1, convert)) : value;
}

/** How many arrays lie around the values of a custom type, which may itself be an array. */
function depthOf(type: ValueType): number {
  return type.item && !type.custom ? 1 + depthOf(type.item) : 0;
}

export function customOf(type: ValueType): DriverCodec | undefined {
  return type.custom ?? (type.item && customOf(type.item));
}

function driverValue(type: ValueType, text: string): unknown {
  if (type.family === "bytes") return parseBytes(text);
  if (type.scalar === "Int" || type.scalar === "Float") return Number(text);
  if (type.family === "boolean" || type.family === "json") return type.decode(text);
  // A value that was just given is still in ISO form, to which Drizzle would add a second offset.
  return type.sql === "timestamp" ? text.replace("T", " ").replace("Z", "") : text;
}
