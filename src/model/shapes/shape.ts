import type { Mistake, Mistakes } from "../mistakes.js";

export type Complaint = Pick<Mistake, "cause" | "remedy">;

/** Where a value stands in a declaration. */
export interface DeclarationPlace {
  readonly mistakes: Mistakes;
  readonly subject: string;
  readonly path: readonly (string | number)[];
}

/** What an option may hold. To the type checker, a `Shape<Value>` is one that admits every `Value`. */
export interface OptionShape<Value> {
  /** Completes "Give …". */
  readonly expected: string;
  /** Whether the value is of the right kind, whatever it holds. */
  fits(value: unknown): boolean;
  /** Checks what a fitting value holds, and returns it without the parts that are wrong or switched off. */
  readonly open?: (value: never, place: DeclarationPlace) => unknown;
  /** Takes the place of the usual words for a value that does not fit. */
  readonly complain?: (value: unknown) => Partial<Complaint>;
  readonly isRequired?: boolean;
  /** Carries the type. It has no value. */
  readonly admits?: (value: Value) => void;
}

/** Reports all that is wrong with a value. What it returns is safe to read on, so that later mistakes are found too. */
export function checkShape<Value>(
  shape: OptionShape<Value>,
  value: Value,
  subject: string,
  mistakes: Mistakes,
): Value | undefined {
  return checkAt({ mistakes, subject, path: [] }, shape, value) as Value | undefined;
}

export function checkAt(place: DeclarationPlace, shape: OptionShape<never>, value: unknown): unknown {
  if (shape.fits(value)) return shape.open ? shape.open(value as never, place) : value;
  const name = place.path.length > 0 ? `\`${place.path.join(".")}\`` : "what it was given";
  place.mistakes.add({
    subject: place.subject,
    cause: `${name} is ${describe(value)}.`,
    remedy: `Give ${shape.expected}.`,
    ...shape.complain?.(value),
  });
  return undefined;
}

export function isAsync(value: unknown): boolean {
  return tagOf(value) === "AsyncFunction";
}

/** A promise or a map has no entries, so it would pass for an object with no options. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return ["Object", "Module"].includes(tagOf(value));
}

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function describe(value: unknown): string {
  if (value === undefined) return "missing";
  // Anything longer than a word may be a secret, such as a database's URL.
  if (typeof value === "string") return /^[\w .-]{0,24}$/.test(value) ? `"${value}"` : "text";
  if (typeof value === "function") return isAsync(value) ? "an async function" : "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "a list";
  return isRecord(value) ? "an object" : `a ${tagOf(value)}`;
}
