import { refuse, textOf, Untranslatable } from "../ruby/read-values.js";
import type { Value } from "../ruby/values.js";
import type { Code } from "../source/code.js";
import { type ColumnInfo, familyOf } from "../structure.js";
import type { RecordClass } from "./record-class.js";

const FALSE_TEXTS = ["0", "f", "F", "false", "FALSE", "off", "OFF"];

/** A Ruby value cast as Rails would for the column, and written as the column's TypeScript type. */
export function columnValue(column: ColumnInfo, value: Value): Code {
  if (column.dimensions > 0 && Array.isArray(value)) {
    return value.map((item) => columnValue({ ...column, dimensions: column.dimensions - 1 }, item));
  }
  const text =
    textOf(value) ?? (typeof value === "object" ? refuse(value, `a plain value for ${column.name}`) : String(value));
  const family = familyOf(column);
  const isNumber = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(text);
  if (family === "boolean") return !FALSE_TEXTS.includes(text);
  if (family === "integer" && /^-?\d+$/.test(text)) return Number.isSafeInteger(Number(text)) ? Number(text) : text;
  if (family === "float" && isNumber) return Number(text);
  if (family === "decimal" && isNumber) return text;
  if (family === "text") return typeof value === "boolean" ? text.charAt(0) : text;
  // A time without an offset would be read in the app's zone.
  if (family === "timestamp" && /^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:\d\d)$/.test(text)) {
    return text.replace(" ", "T");
  }
  const isPlain = column.enum ? column.enum.labels.includes(text) : column.type !== "bytea";
  if ((family === "uuid" || family === "other") && column.dimensions === 0 && isPlain) return text;
  throw new Untranslatable(`${JSON.stringify(text)} cannot be cast exactly to the type of ${column.name}`);
}

/** The same for a model's attribute, where an enum goes by its keys. */
export function attributeValue(record: RecordClass, column: ColumnInfo, value: Value): Code {
  const known = record.enums.get(column.name);
  const text = textOf(value);
  const stored = text !== undefined && known?.values.has(text) ? (known.values.get(text) ?? null) : value;
  const declared = record.model.base.enums.get(column.property);
  if (!declared) return columnValue(column, stored);
  const cast = columnValue(column, stored);
  const key =
    text !== undefined && declared[text] === cast ? text : Object.keys(declared).find((it) => declared[it] === cast);
  if (key !== undefined) return key;
  throw new Untranslatable(`${JSON.stringify(cast)} is no value of the enum ${column.name}`);
}
