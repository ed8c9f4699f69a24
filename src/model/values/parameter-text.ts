import { arrayItem } from "./arrays.js";
import { bytesText } from "./bytes.js";

/** Writes a Drizzle parameter as Postgres text. */
export function parameterText(value: unknown): string | null {
  if (value === null || value === undefined) return null;
  if (typeof value !== "object") return String(value);
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return bytesText(value);
  if (!Array.isArray(value)) return JSON.stringify(value);
  const items = value.map((item) => (Array.isArray(item) ? parameterText(item) : arrayItem(parameterText(item))));
  return `{${items.join(",")}}`;
}
