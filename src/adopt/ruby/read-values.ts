import { type Hash, Parameter, RubySymbol, Unknown, type Value } from "./values.js";

/** Abandons the translation of one declaration. The message completes "Left out, because ...". */
export class Untranslatable extends Error {}

export function refuse(value: Value | undefined, expected: string): never {
  if (value instanceof Unknown) {
    throw new Untranslatable(`only running Ruby would give the value of \`${value.source}\``);
  }
  throw new Untranslatable(`${expected} was expected`);
}

/** The text of a string or symbol. */
export function textOf(value: Value | undefined): string | undefined {
  return value instanceof RubySymbol ? value.name : typeof value === "string" ? value : undefined;
}

export function asText(value: Value | undefined): string {
  return textOf(value) ?? refuse(value, "a string or symbol");
}

export function asTexts(value: Value | undefined): string[] {
  return Array.isArray(value) ? value.flatMap(asTexts) : [asText(value)];
}

export function asNumber(value: Value | undefined): number {
  return typeof value === "number" ? value : refuse(value, "a number");
}

export function asHash(value: Value | undefined): Hash {
  return value instanceof Map ? value : refuse(value, "a hash");
}

export function isTruthy(value: Value | undefined): boolean {
  if (value instanceof Unknown || value instanceof Parameter) refuse(value, "a fixed value");
  return value !== undefined && value !== null && value !== false;
}

/** A call's leading arguments, and its trailing hash. */
export function splitOptions(args: readonly Value[]): [Value[], Hash] {
  const last = args.at(-1);
  if (last instanceof Unknown) refuse(last, "options");
  return last instanceof Map ? [args.slice(0, -1), last] : [[...args], new Map()];
}

/** The result of `work`, or that of `otherwise` when it cannot be translated. */
export function attempt<Result, Fallback>(
  work: () => Result,
  otherwise: (reason: string) => Fallback,
): Result | Fallback {
  try {
    return work();
  } catch (error) {
    if (error instanceof Untranslatable) return otherwise(error.message);
    throw error;
  }
}
