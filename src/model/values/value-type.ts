import type { DriverCodec } from "../../drizzle/codecs.js";

export type Scalar =
  | "Int"
  | "BigInt"
  | "Decimal"
  | "Float"
  | "Boolean"
  | "String"
  | "UUID"
  | "Date"
  | "Time"
  | "DateTime"
  | "JSON"
  | "Base64";

/** Types of one family compare with each other as they are. */
export type Family =
  | "integer"
  | "decimal"
  | "float"
  | "boolean"
  | "text"
  | "uuid"
  | "date"
  | "time"
  | "timestamp"
  | "json"
  | "bytes"
  | "enum"
  | "array"
  | "opaque";

export interface Codec {
  /** Gives Postgres' text for a value from a client or from server code, or throws `InvalidValue`. */
  encode(value: unknown): string;
  /** Gives the value that a client sees for Postgres' text. */
  decode(text: string): unknown;
}

/** A column's type, and how its values cross between Postgres' text and the wire. */
export interface ValueType extends Codec {
  readonly scalar: Scalar;
  readonly family: Family;
  /** The type to cast to. It has no length or precision, because a cast would cut a value to fit. */
  readonly sql: string;
  /** The type to compare and sort as, where this one has no operators. */
  readonly comparedAs?: string;
  /** What stands between its values in an array, where that is no comma. */
  readonly delimiter?: string;
  readonly maxLength?: number;
  /** The type with its precision, where Postgres rounds a value to that. */
  readonly roundedAs?: string;
  readonly item?: ValueType;
  readonly enum?: EnumType;
  /** The `toDriver` and `fromDriver` of a `customType`. The codec here knows only the value as it is stored. */
  readonly custom?: DriverCodec;
}

export interface EnumType {
  readonly name: string;
  /** Where it was declared, for messages. */
  readonly source: string;
  readonly members: readonly EnumMember[];
}

export interface EnumMember {
  /** What server code sees: the label or Rails key. */
  readonly key: string;
  /** What clients see. */
  readonly name: string;
  readonly stored: string;
}

/** A value that its column cannot hold. */
export class InvalidValue extends Error {
  constructor(readonly expected: string) {
    super(`Expected ${expected}.`);
  }
}

/** The text that `encode` gives, or undefined if the type cannot hold the value. */
export function unlessInvalid(encode: () => string): string | undefined {
  try {
    return encode();
  } catch (error) {
    if (error instanceof InvalidValue) return undefined;
    throw error;
  }
}

export function tryEncode(codec: Codec, value: unknown): string | undefined {
  return unlessInvalid(() => codec.encode(value));
}
