import { mapArray, parseArray } from "./arrays.js";
import { compareDecimals } from "./numbers.js";
import { InvalidValue, type ValueType } from "./value-type.js";

/** Most texts have nothing like a number with 16 digits or an exponent, and need no closer look. */
const LARGE_NUMBER = /(?:^|[:,[\s])-?(?:\d{16}|\d[\d.]*e)/i;
/** A pattern for a whole string would overflow the stack on one with millions of escapes. */
const ESCAPE_QUOTE_OR_NUMBER = /\\.|"|-?\d[\d.e+-]*/gi;
/** A finite number holds this many digits whatever they are. */
const SAFE_DIGITS = 15;

/** Stands for a number that has lost digits, to be refused later by an error that names the argument. */
export const ROUNDED: number = Number.POSITIVE_INFINITY;

/** Whether a number is past 2^53, and JavaScript would write it out as another. */
export function isRounded(digits: string): boolean {
  const number = Number(digits);
  if (Math.abs(number) === Number.POSITIVE_INFINITY) return true;
  if (digits.length <= SAFE_DIGITS) return false;
  return Math.abs(number) > Number.MAX_SAFE_INTEGER && compareDecimals(digits, String(number)) !== 0;
}

/** Where a JSON text has numbers that parsing would round. */
function* roundedTokensIn(json: string): Generator<RegExpExecArray> {
  let isInString = false;
  for (const match of json.matchAll(ESCAPE_QUOTE_OR_NUMBER)) {
    if (match[0] === '"') isInString = !isInString;
    else if (!isInString && isRounded(match[0])) yield match;
  }
}

/** What parsing makes of the numbers that it rounds. Undefined if the text has no large number at all. */
export function roundedNumbersIn(json: string): Set<number> | undefined {
  return LARGE_NUMBER.test(json) ? new Set(Array.from(roundedTokensIn(json), ([token]) => Number(token))) : undefined;
}

/** The same JSON, with each number that would be rounded as a string that Postgres cannot hold, and so equals no other. */
function keepingDigits(json: string): string {
  if (!LARGE_NUMBER.test(json)) return json;
  let kept = "";
  let from = 0;
  for (const { 0: token, index } of roundedTokensIn(json)) {
    kept += `${json.slice(from, index)}"\\u0000${token}"`;
    from = index + token.length;
  }
  return kept + json.slice(from);
}

function eachJson(type: ValueType, text: string, convert: (json: string) => unknown): unknown {
  return type.item ? mapArray(parseArray(text, type.delimiter), convert) : convert(text);
}

/** Whether stored JSON, or an array of it, has a number that parsing would round. */
export function losesDigits(type: ValueType, text: string): boolean {
  const loses = (json: string) => Boolean(roundedNumbersIn(json)?.size);
  return type.item ? [eachJson(type, text, loses)].flat(Number.POSITIVE_INFINITY).includes(true) : loses(text);
}

/** Stored JSON as a value to compare, in which every digit of a large number counts. */
export function comparableJson(type: ValueType, text: string): unknown {
  return eachJson(type, text, (json) => JSON.parse(keepingDigits(json)));
}

/** Without its text, any number past 2^53 may have been rounded. One such as 6.02e23 passes, as a float that was meant as one. */
export function mayHaveLostDigits(number: number): boolean {
  const size = Math.abs(number);
  if (size === Number.POSITIVE_INFINITY) return true;
  return size > Number.MAX_SAFE_INTEGER && (size < 1e21 || Number(size.toPrecision(15)) !== size);
}

/** Throws `InvalidValue` if a value for a JSON column holds a number that `isInexact`. */
export function requireExactNumbers(value: unknown, isInexact: (number: number) => boolean): void {
  if (typeof value === "number" && isInexact(value)) {
    throw new InvalidValue("JSON with no number past 2^53, which would lose digits. Write such a number as a string");
  }
  if (typeof value !== "object" || value === null) return;
  if (Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    for (const inner of Object.values(value)) requireExactNumbers(inner, isInexact);
  }
}
