import type { Association, Column, Model, Rule } from "./catalog.js";
import type { Fragment } from "./declare/filters.js";
import type { Untyped } from "./declare/typing.js";
import type { InputPath } from "./request-error.js";
import type { Route } from "./route.js";
import { arrayLiteral } from "./values/arrays.js";
import { BOOLEAN } from "./values/builtins.js";
import type { ValueType } from "./values/value-type.js";

/** A value of a row that can be selected, compared and sorted by. */
export type Operand = { readonly type: ValueType } & (
  | { readonly kind: "column"; readonly column: Column }
  | { readonly kind: "guarded"; readonly rule: Rule; readonly operand: Operand }
  | { readonly kind: "related"; readonly association: Association; readonly operands: ReadonlyMap<Model, Operand> }
  | { readonly kind: "count"; readonly association: Association }
  | { readonly kind: "test"; readonly condition: Condition }
  | { readonly kind: "sql"; readonly fragment: Fragment<Untyped, string> }
);

/** The operators that remain once `ne`, `notIn` and the literal text matches are rewritten. */
export type Operator =
  "eq" | "gt" | "gte" | "lt" | "lte" | "in" | "like" | "ilike" | "matches" | "contains" | "overlaps" | "hasKey";

export interface Comparison {
  readonly kind: "compare";
  readonly operand: Operand;
  readonly operator: Operator;
  /** Postgres' text (an array literal for `in`), or a column of the association's owner. */
  readonly value: string | { readonly ownerColumn: string };
  readonly path: InputPath;
}

/** A filter, scope or rule as data. It is true or false for every row, never unknown. */
export type Condition =
  | Comparison
  | { readonly kind: "all" | "any"; readonly conditions: readonly Condition[] }
  | { readonly kind: "not"; readonly condition: Condition }
  | { readonly kind: "isNull"; readonly operand: Operand }
  /** Some target of the association meets the condition for its model. */
  | { readonly kind: "some"; readonly association: Route; readonly matches: Matches }
  | { readonly kind: "granted"; readonly rule: Rule }
  | { readonly kind: "deferred"; resolve(context: unknown): Condition }
  | { readonly kind: "sql"; readonly fragment: Fragment<Untyped, string> };

/** A condition for each model of a union. Rows of a model that has none do not match. */
export type Matches = ReadonlyMap<Model, Condition>;

export interface Ordering {
  readonly operand: Operand;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export const ALWAYS: Condition = { kind: "all", conditions: [] };
export const NEVER: Condition = { kind: "any", conditions: [] };

function combine(kind: "all" | "any", parts: readonly Condition[], neutral: Condition, decisive: Condition): Condition {
  if (parts.includes(decisive)) return decisive;
  const conditions = parts.flatMap((part) => (part.kind === kind ? part.conditions : part));
  return conditions.length > 1 ? { kind, conditions } : (conditions[0] ?? neutral);
}

export function all(conditions: readonly Condition[]): Condition {
  return combine("all", conditions, ALWAYS, NEVER);
}

export function any(conditions: readonly Condition[]): Condition {
  return combine("any", conditions, NEVER, ALWAYS);
}

export function not(condition: Condition): Condition {
  if (condition === ALWAYS) return NEVER;
  if (condition === NEVER) return ALWAYS;
  return condition.kind === "not" ? condition.condition : { kind: "not", condition };
}

export function columnOperand(column: Column): Operand {
  return { kind: "column", column, type: column.type };
}

/** Whether a row meets a condition, as a value. */
export function testOperand(condition: Condition): Operand {
  return { kind: "test", condition, type: BOOLEAN };
}

export function isNull(column: Column): Condition {
  return { kind: "isNull", operand: columnOperand(column) };
}

export function equals(column: Column, value: string | null, path: InputPath = []): Condition {
  return value === null ? NEVER : { kind: "compare", operand: columnOperand(column), operator: "eq", value, path };
}

export function isOneOf(column: Column, values: readonly string[]): Condition {
  return { kind: "compare", operand: columnOperand(column), operator: "in", value: arrayLiteral(values), path: [] };
}

export function guardedBy(rule: Rule | undefined, operand: Operand): Operand {
  return rule ? { kind: "guarded", rule, operand, type: operand.type } : operand;
}

export function ascending(column: Column): Ordering {
  return { operand: columnOperand(column), descending: false, nullsFirst: false };
}

/** The conditions that must all hold. With a context, those that wait for one are opened too. */
export function conjuncts(condition: Condition, request?: { readonly context: unknown }): readonly Condition[] {
  if (condition.kind === "all") return condition.conditions.flatMap((each) => conjuncts(each, request));
  if (condition.kind === "deferred" && request) return conjuncts(condition.resolve(request.context), request);
  return [condition];
}

/** A condition or operand, and every one that is written inside it. */
export function partsOf(part: Condition | Operand): (Condition | Operand)[] {
  const inner: readonly (Condition | Operand)[] = [
    ...("operand" in part ? [part.operand] : []),
    ...("operands" in part ? part.operands.values() : []),
    ...("condition" in part ? [part.condition] : []),
    ...("conditions" in part ? part.conditions : []),
    ...("matches" in part ? part.matches.values() : []),
  ];
  return [part, ...inner.flatMap(partsOf)];
}

/** The values that a condition fixes, with which it fills a new row. */
export function equalities(
  condition: Condition,
  request?: { readonly context: unknown },
): Map<Column, Comparison["value"] | null> {
  const values = new Map<Column, Comparison["value"] | null>();
  for (const part of conjuncts(condition, request)) {
    if (!("operand" in part) || part.operand.kind !== "column") continue;
    if (part.kind === "isNull") values.set(part.operand.column, null);
    else if (part.operator === "eq") values.set(part.operand.column, part.value);
  }
  return values;
}

/** Whether a condition is about these columns and nothing else. */
export function concernsOnly(condition: Condition, columns: readonly Column[]): boolean {
  if ("operand" in condition) return condition.operand.kind === "column" && columns.includes(condition.operand.column);
  if (condition.kind === "not") return concernsOnly(condition.condition, columns);
  if (!("conditions" in condition) || condition.conditions.length === 0) return false;
  return condition.conditions.every((each) => concernsOnly(each, columns));
}
