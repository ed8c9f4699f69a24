import { is } from "drizzle-orm";
import { PgArray, type PgColumn, PgCustomColumn } from "drizzle-orm/pg-core";
import type { Column } from "../catalog.js";
import { innermost, mapArray, parseArray } from "./arrays.js";
import { parseBytes } from "./bytes.js";
import type { ValueType } from "./value-type.js";

/** What a value is converted for: a column, or a value that stands for one. */
export type Typed = Pick<Column, "type" | "drizzle">;

/** The value that server code sees for Postgres' text: Drizzle's type for the column, or an enum's key. */
export function toRowValue({ type, drizzle }: Typed, text: string | null): unknown {
  if (text === null) return null;
  if (type.item) {
    const item = { type: innermost(type), drizzle: itemColumn(drizzle) };
    const items = mapArray(parseArray(text), (each) => toRowValue(item, each));
    return is(drizzle, PgCustomColumn) ? drizzle.mapFromDriverValue(items) : items;
  }
  if (type.enum) return type.enum.members.find((member) => member.stored === text)?.key ?? null;
  // Drizzle's own JSON columns would parse a string a second time.
  if (!drizzle || (type.family === "json" && !is(drizzle, PgCustomColumn))) return type.decode(text);
  return drizzle.mapFromDriverValue(driverValue(type, text));
}

/** Postgres' text for a value from server code. Throws `InvalidValue`. */
export function fromRowValue({ type, drizzle }: Typed, value: unknown): string {
  if (!drizzle) return type.encode(value);
  const driven = toDriver(drizzle, type, value);
  const isSerialized = type.family === "json" && driven !== value && typeof driven === "string";
  return isSerialized ? driven : type.encode(driven);
}

function toDriver(drizzle: PgColumn, type: ValueType, value: unknown): unknown {
  if (value === null) return null;
  if (is(drizzle, PgArray) && Array.isArray(value)) {
    return value.map((each) => toDriver(drizzle.baseColumn, type.item ?? type, each));
  }
  const hasOwnForm = is(drizzle, PgCustomColumn) || (type.family === "opaque" && typeof value !== "string");
  return hasOwnForm && !type.enum ? drizzle.mapToDriverValue(value) : value;
}

function itemColumn(drizzle: PgColumn | undefined): PgColumn | undefined {
  if (!is(drizzle, PgArray)) return undefined;
  return itemColumn(drizzle.baseColumn) ?? drizzle.baseColumn;
}

function driverValue(type: ValueType, text: string): unknown {
  if (type.family === "bytes") return parseBytes(text);
  if (type.scalar === "Int" || type.scalar === "Float") return Number(text);
  if (type.family === "boolean" || type.family === "json") return type.decode(text);
  // A value that was just given is still in ISO form, to which Drizzle would add a second offset.
  return type.sql === "timestamp" ? text.replace("T", " ").replace("Z", "") : text;
}
