import { type Mistakes, suggest } from "../model/mistakes.js";
import { DEFAULT_RECORD_LIMITS, type RecordLimits } from "../records/limits.js";

/** What one request may cost, and how many may run at once. */
export interface Limits extends RecordLimits {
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

const DEFAULT_LIMITS: Readonly<Limits> = {
  bodyBytes: 8 * 1024 * 1024,
  tokens: 200_000,
  depth: 32,
  inputDepth: 64,
  fields: 5_000,
  concurrentRequests: 1_000,
  ...DEFAULT_RECORD_LIMITS,
};

const LONGEST_TIMER = 2 ** 31 - 1;

export function resolveLimits(given: Partial<Limits>, mistakes: Mistakes): Limits {
  const names = Object.keys(DEFAULT_LIMITS);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    const subject = `limits.${name}`;
    if (!names.includes(name)) {
      const remedy = suggest(name, names, `Use one of: ${names.join(", ")}.`);
      mistakes.add({ subject, cause: "there is no such limit.", remedy });
    } else if (!(Number.isInteger(value) && value > 0 && value <= LONGEST_TIMER)) {
      const remedy = `Give a whole number from 1 to ${LONGEST_TIMER}.`;
      mistakes.add({ subject, cause: `${value} cannot be a limit.`, remedy });
    }
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(entries) };
}
