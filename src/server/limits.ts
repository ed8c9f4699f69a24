import { kind, options, wholeNumber } from "../model/shapes/kinds.js";
import type { OptionShape } from "../model/shapes/shape.js";
import { DEFAULT_RECORD_LIMITS, type RecordLimits } from "../records/request/limits.js";

/** What one request may cost, and how many may run at once. */
export interface Limits extends Omit<RecordLimits, "memoryBytes">, Partial<Pick<RecordLimits, "memoryBytes">> {
  /** Bytes in a request's body. */
  bodyBytes: number;
  /** Names, values and punctuation marks in a document. */
  tokens: number;
  /** Fields within fields. */
  depth: number;
  /** Lists and objects within one another, in an argument or a variable. */
  inputDepth: number;
  /** Fields in a document, once its fragments are expanded. */
  fields: number;
  /** Requests under way. Any more are answered with 503. */
  concurrentRequests: number;
}

const DEFAULT_LIMITS: Readonly<Required<Limits>> = {
  bodyBytes: 8 * 1024 * 1024,
  tokens: 200_000,
  depth: 32,
  inputDepth: 64,
  fields: 5_000,
  concurrentRequests: 1_000,
  ...DEFAULT_RECORD_LIMITS,
};

const LONGEST_TIMER = 2 ** 31 - 1;

export const LIMIT: OptionShape<number> = kind<number>(
  `a whole number from 1 to ${LONGEST_TIMER}`,
  (value) => wholeNumber(1).fits(value) && Number(value) <= LONGEST_TIMER,
);

export const LIMITS: OptionShape<Partial<Limits>> = options<Record<string, number>>(
  Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, LIMIT])),
);

export function resolveLimits(given: Partial<Limits> = {}): Required<Limits> {
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}
