import type { Text } from "../../../db/database.js";
import type { Column } from "../../../model/catalog.js";
import type { Validations } from "../../../model/declare/lifecycle.js";
import type { Untyped } from "../../../model/declare/typing.js";
import { parseArray } from "../../../model/values/arrays.js";
import { plainText } from "../../../model/values/client-values.js";
import { compareDecimals, parseDecimal } from "../../../model/values/numbers.js";
import { fromRowValue, toRowValue } from "../../../model/values/row-values.js";
import { sameValue } from "../../../model/values/same-value.js";
import { unlessInvalid } from "../../../model/values/value-type.js";
import { failure, type ValidationFailure } from "../state/issues.js";

export type Rules = Validations<Untyped, string>;

/** As Rails' `blank?`, for which `false` is blank too. */
export function isBlank({ type }: Column, text: Text): boolean {
  if (text === null) return true;
  if (type.family === "boolean") return text === "f";
  if (type.family === "json") return /^\s*(null|false|\{\s*\}|\[\s*\]|"\s*")\s*$/.test(text);
  if (type.family === "bytes") return text === "\\x";
  return type.item ? text === "{}" : text.trim() === "";
}

/** Rails' validations that need nothing but the value. */
export function checkValue(column: Column, stored: Text, rules: Rules): ValidationFailure[] {
  const text = stored && plainText(column.type, stored);
  const { format, inclusion, exclusion, numericality } = rules;
  const shown = () => (column.type.enum ? String(toRowValue(column, text) ?? "") : (text ?? ""));
  const failures = checkPresence(isBlank(column, text), rules);
  if (rules.length && column.type.item)
    failures.push(...checkLength(parseArray(text ?? "{}", column.type.delimiter).length, "item", rules));
  else if (rules.length) failures.push(...checkLength([...shown()].length, "character", rules));
  if (format) {
    const { with: wanted, without } = "source" in format ? { with: format, without: undefined } : format;
    // Unlike `test`, `search` keeps no state in a global pattern.
    if ((wanted && shown().search(wanted) < 0) || (without && shown().search(without) >= 0)) {
      failures.push(failure("invalid"));
    }
  }
  if (inclusion && !isListed(column, text, inclusion)) failures.push(failure("inclusion"));
  if (exclusion && isListed(column, text, exclusion)) failures.push(failure("exclusion"));
  if (numericality) failures.push(...checkNumber(column, text ?? "", numericality === true ? {} : numericality));
  return failures;
}

export function checkPresence(blank: boolean, { presence, absence }: Rules): ValidationFailure[] {
  if (presence && blank) return [failure("blank")];
  return absence && !blank ? [failure("present")] : [];
}

export function checkLength(size: number, unit: string, { length: { min, max, is } = {} }: Rules): ValidationFailure[] {
  const counted = (count: number) => `${count} ${unit}${count === 1 ? "" : "s"}`;
  if (is !== undefined && size !== is) return [failure("wrong_length", counted(is))];
  if (min !== undefined && size < min) return [failure("too_short", counted(min))];
  return max !== undefined && size > max ? [failure("too_long", counted(max))] : [];
}

function isListed(column: Column, text: Text, list: readonly unknown[]): boolean {
  return list.some((item) => {
    const listed = item === null ? null : unlessInvalid(() => plainText(column.type, fromRowValue(column, item)));
    return listed !== undefined && sameValue(column.type, listed, text);
  });
}

const BOUNDS = [
  ["greaterThan", "greater_than", [1]],
  ["greaterThanOrEqualTo", "greater_than_or_equal_to", [0, 1]],
  ["equalTo", "equal_to", [0]],
  ["lessThan", "less_than", [-1]],
  ["lessThanOrEqualTo", "less_than_or_equal_to", [-1, 0]],
  ["otherThan", "other_than", [-1, 1]],
] as const;

function checkNumber(
  { type }: Column,
  text: string,
  options: Exclude<Rules["numericality"], boolean | undefined>,
): ValidationFailure[] {
  const number = parseDecimal(text);
  if (!number) return [failure("not_a_number")];
  const scale = 10n ** BigInt(Math.abs(number.exponent));
  const whole = number.exponent < 0 ? number.digits / scale : number.digits * scale;
  const isInteger = type.family === "text" ? /^[+-]?\d+$/.test(text) : compareDecimals(text, String(whole)) === 0;
  if (options.onlyInteger && !isInteger) return [failure("not_an_integer")];

  const failures = BOUNDS.flatMap(([option, code, signs]) => {
    const bound = options[option];
    const holds = bound === undefined || signs.some((sign) => sign === compareDecimals(text, String(bound)));
    return holds ? [] : failure(code, bound);
  });
  if (options.odd && whole % 2n === 0n) failures.push(failure("odd"));
  if (options.even && whole % 2n !== 0n) failures.push(failure("even"));
  return failures;
}
