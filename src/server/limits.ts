import { DeclarationError, suggest } from "../model/mistakes.js";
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

/** A limit that is misspelled or no number would silently protect nothing, so either stops the start. */
export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const names = Object.keys(DEFAULT_LIMITS);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const mistakes = entries.flatMap(([name, value]) => {
    const subject = `limits.${name}`;
    if (!names.includes(name)) {
      const remedy = suggest(name, names, `Use one of: ${names.join(", ")}.`);
      return [{ subject, cause: "there is no such limit.", remedy }];
    }
    if (Number.isInteger(value) && value > 0 && value < 2 ** 31) return [];
    return [{ subject, cause: `${value} cannot be a limit.`, remedy: `Give a whole number from 1 to ${2 ** 31 - 1}.` }];
  });
  if (mistakes.length > 0) throw new DeclarationError(mistakes);
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(entries) };
}
