import { isUtf8 } from "node:buffer";
import { innermost } from "./arrays.js";
import { parseBytes } from "./bytes.js";
import { isStandIn } from "./computed-values.js";
import { customOf, fromRowValue, mapItems, toRowValue } from "./row-values.js";
import type { ValueType } from "./value-type.js";
import { InvalidValue, tryEncode } from "./value-type.js";

/**
 * What a client sees for Postgres' text. A custom type is served by the scalar of its SQL type, so it goes through
 * `fromDriver` if what that gives is of the scalar's kind. If not, as with a list that is kept as text, it stays as stored.
 */
export function toClientValue(type: ValueType, text: string): unknown {
  if (!customOf(type)) return type.decode(text);
  let value: unknown;
  try {
    value = decoded(type, text);
  } catch (error) {
    // Drizzle has stored such JSON twice encoded, and a `fromDriver` written for that fails on the rest.
    if (type.family === "json") return type.decode(text);
    throw error;
  }
  return isOfKind(type, value)
    ? mapItems(value, arraysIn(type), (item) => asScalar(innermost(type), item))
    : type.decode(text);
}

/** Postgres' text for a value from a client. Throws `InvalidValue`. */
export function fromClientValue(type: ValueType, given: unknown): string {
  if (!customOf(type)) return type.encode(given);
  const asStored = tryEncode(type, given);
  const read = (text: string | undefined) => attempt(() => (text === undefined ? undefined : decoded(type, text)));
  const storedValue = read(asStored);
  if (asStored !== undefined && storedValue !== undefined && !isOfKind(type, storedValue)) {
    // A `fromDriver` may take what its `toDriver` would never store, such as text that is not yet encrypted.
    return attempt(() => fromRowValue({ type }, storedValue)) ?? asStored;
  }

  // A client writes times, bytes and big numbers as text, and the type may want either that or what it stands for.
  const parsed = asStored === undefined ? undefined : attempt(() => parsedValue(type, given, storedValue));
  const forms = Buffer.isBuffer(parsed) ? formsOfBytes(type, parsed) : [parsed ?? given, given];
  for (const value of typeof storedValue === "string" ? [given] : forms) {
    const text = attempt(() => fromRowValue({ type }, value));
    if (isStandIn(text) || (text !== undefined && isOfKind(type, read(text)))) return text;
  }
  throw new InvalidValue("a value that the column's custom type takes and gives back");
}

/** The text that a custom value would have in a plain column. Validations look at this, and not at a cipher. */
export function plainText(type: ValueType, text: string): string {
  return customOf(type) ? (attempt(() => type.encode(toClientValue(type, text))) ?? text) : text;
}

/** Text that is kept in bytes, such as by a cipher, is served as its UTF-8, unless it only spells the stored bytes. */
function decoded(type: ValueType, text: string): unknown {
  const value = toRowValue({ type }, text);
  if (type.family !== "bytes" || typeof value !== "string") return value;
  const stored = parseBytes(text);
  const isSpelling =
    value.toLowerCase().replace(/^(0|\\)x|-/g, "") === stored.toString("hex") ||
    [stored.toString("base64"), stored.toString("base64url")].includes(value);
  return isSpelling ? value : Buffer.from(value);
}

/** What a custom type may want for these bytes. */
function formsOfBytes(type: ValueType, bytes: Buffer): unknown[] {
  const asText = isUtf8(bytes) ? [String(bytes)] : [];
  const wantsText = (form: unknown) =>
    typeof attempt(() => toRowValue({ type }, fromRowValue({ type }, form))) === "string";
  return [bytes, ...asText].some(wantsText) ? asText : [bytes];
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function arraysIn(type: ValueType): number {
  return type.item ? 1 + arraysIn(type.item) : 0;
}

/** What a client's value stands for, as the kind of value that `sample` is. */
function parsedValue(type: ValueType, given: unknown, sample: unknown): unknown {
  if (given === null) return null;
  const { item } = type;
  if (item && Array.isArray(given)) {
    return given.map((each, index) => parsedValue(item, each, Array.isArray(sample) ? sample[index] : undefined));
  }
  const text = type.encode(given);
  if (type.family === "bytes") return parseBytes(text);
  if (sample instanceof Date) return new Date(String(type.decode(text)));
  if (typeof sample === "bigint") return BigInt(text);
  return typeof sample === "number" && !Number.isNaN(Number(text)) ? Number(text) : given;
}

function isOfKind(type: ValueType, value: unknown): boolean {
  if (value === null) return true;
  const { item, scalar } = type;
  if (item) return Array.isArray(value) && value.every((each) => isOfKind(item, each));
  const isNumber = typeof value === "number" || typeof value === "bigint";
  switch (scalar) {
    case "Int":
      return isNumber && keepsWholeNumbers(type);
    case "Float":
      return isNumber;
    case "Boolean":
      return typeof value === "boolean";
    case "Base64":
      return value instanceof Uint8Array;
    case "JSON":
      return isJson(value);
    case "Date":
    case "DateTime":
      return typeof value === "string" || value instanceof Date;
    default:
      return typeof value === "string" || isNumber;
  }
}

/** Cents that are read as 12.34 are no `Int`, not even when they come to 12. */
function keepsWholeNumbers({ custom }: ValueType): boolean {
  const one = attempt(() => custom?.fromDriver(1));
  return typeof one !== "number" || Number.isInteger(one);
}

function isJson(value: unknown): boolean {
  if (typeof value !== "object" || value === null)
    return ["string", "number", "boolean"].includes(typeof value) || value === null;
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain && Object.values(value).every((each) => each === undefined || isJson(each));
}

function asScalar(type: ValueType, value: unknown): unknown {
  if (type.scalar === "Int" || type.scalar === "Float") return Number(value);
  if (type.scalar === "JSON" || type.scalar === "Boolean") return value;
  const text = tryEncode(type, value);
  return text === undefined ? String(value) : type.decode(text);
}
