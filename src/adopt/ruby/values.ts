import type { Node } from "@ruby/prism";
import type { RubyModule } from "./module.js";

/** Abandons the translation of one declaration. The message completes "Left out, because ...". */
export class Untranslatable extends Error {}

/** What can be known of a Ruby expression without running it. Hashes do not tell symbol keys from strings. */
export type Value =
  | string
  | number
  | bigint
  | boolean
  | null
  | Value[]
  | Hash
  | RubySymbol
  | Range
  | RubyRegexp
  | Closure
  | RubyModule
  | Parameter
  | Duration
  | Instant
  | Unknown;

export type Hash = Map<string, Value>;

export class RubySymbol {
  constructor(readonly name: string) {}
}

export class Range {
  constructor(
    readonly first: Value,
    readonly last: Value,
    readonly excludesEnd: boolean,
  ) {}
}

export class RubyRegexp {
  constructor(
    readonly source: string,
    readonly flags: { readonly ignoreCase?: boolean; readonly extended?: boolean; readonly dotAll?: boolean } = {},
  ) {}
}

/** A lambda, block or method. */
export class Closure {
  constructor(
    readonly parameters: Node | null,
    readonly body: Node | null,
    readonly context: Context,
  ) {}
}

/** What a scope is given when it runs: the owning record or one of its attributes, or a client's argument. */
export class Parameter {
  constructor(
    readonly role: "owner" | "argument",
    readonly attribute?: string,
  ) {}
}

export class Duration {
  constructor(readonly seconds: number) {}
}

/** A time that lies some seconds after the moment at which a query runs. */
export class Instant {
  constructor(readonly seconds: number) {}
}

/** Stands in for a value that only running the code would give. It spoils only what goes on to use it. */
export class Unknown {
  constructor(readonly source: string) {}
}

/** Where an expression stands. */
export interface Context {
  readonly file: string;
  /** The enclosing classes and modules, innermost first. The last is the top level. */
  readonly nesting: readonly [RubyModule, ...RubyModule[]];
  readonly self: Value;
  readonly locals: ReadonlyMap<string, Value>;
}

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
