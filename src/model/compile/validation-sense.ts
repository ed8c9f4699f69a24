import type { Validations } from "../declare/lifecycle.js";
import type { Untyped } from "../declare/typing.js";
import { Mistaken } from "../mistakes.js";
import type { Complaint } from "../shapes/shape.js";

type DeclaredValidations = Validations<Untyped, string>;

const MODIFIERS = ["on", "if", "message", "allowNull", "allowBlank"];
const LOWER = ["greaterThan", "greaterThanOrEqualTo", "equalTo"] as const;
const UPPER = ["lessThan", "lessThanOrEqualTo", "equalTo"] as const;

/** The parts of a validation that check nothing. A condition may have emptied them, so they are only warnings. */
export function idleParts(rules: DeclaredValidations): Complaint[] {
  const names = Object.keys(rules);
  if (names.length > 0 && names.every((name) => MODIFIERS.includes(name))) {
    return [
      { cause: "a validation has nothing to check.", remedy: "Put a check, such as `presence`, in the same object." },
    ];
  }
  const choices = { length: "`min`, `max` or `is`", format: "`with` or `without`" };
  return (["length", "format"] as const)
    .filter((name) => isEmpty(rules[name]))
    .map((name) => ({ cause: `\`${name}\` has nothing to check.`, remedy: `Give it ${choices[name]}.` }));
}

function isEmpty(options: object | undefined): boolean {
  if (options === undefined || options instanceof RegExp) return false;
  return Object.values(options).every((value) => value === undefined);
}

/** Throws for a validation that no value can meet. */
export function requireSatisfiable({ length, numericality }: DeclaredValidations): void {
  const { min = 0, max = Number.POSITIVE_INFINITY, is = min } = length ?? {};
  if (min > is || is > max) throw unsatisfiable("length");
  if (!numericality || numericality === true) return;
  for (const name of [...LOWER, ...UPPER, "otherThan"] as const) {
    if (!Number.isNaN(Number(numericality[name] ?? 0))) continue;
    throw new Mistaken(
      `\`numericality.${name}\` is no number.`,
      "Give a number. To compare two columns, use `validate`.",
    );
  }
  const isCrossed = LOWER.some((low) => UPPER.some((high) => Number(numericality[low]) > Number(numericality[high])));
  if (isCrossed || (numericality.odd && numericality.even)) throw unsatisfiable("numericality");
}

function unsatisfiable(option: string): Mistaken {
  return new Mistaken(`no value can meet this \`${option}\`.`, "Change its options, which contradict each other.");
}
