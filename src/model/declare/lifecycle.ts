import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { InputValue, Where } from "./filters.js";
import type { RequestTools, Values } from "./records.js";
import type { ColumnName, OneOrMany, RowOf, Typing } from "./typing.js";

type Awaitable<Value> = Value | Promise<Value>;
type Bound = number | bigint | string;
/** The `Extract` keeps a literal from widening to `string` while the model is still being inferred. */
type Choice<Value> = InputValue<Value> | Extract<Value, string>;

/** Rails' validations for one column. An association takes `presence`, `absence` and `length`. */
export interface Validations<T extends Typing, M, Value = unknown> {
  /** Must not be blank: NULL, whitespace, `false`, `[]` or `{}`. */
  presence?: boolean;
  /** Must be blank. */
  absence?: boolean;
  /** Counts characters, or the items of an array or association. */
  length?: { min?: number; max?: number; is?: number };
  /** A pattern that the text must match, or with `without` must not. */
  format?: RegExp | { with?: RegExp; without?: RegExp };
  /** The only values allowed. */
  inclusion?: readonly Choice<Value>[];
  /** Values that are refused. */
  exclusion?: readonly Choice<Value>[];
  /** Must be a number, and within these bounds. Comparisons are exact. */
  numericality?:
    | boolean
    | {
        onlyInteger?: boolean;
        greaterThan?: Bound;
        greaterThanOrEqualTo?: Bound;
        lessThan?: Bound;
        lessThanOrEqualTo?: Bound;
        equalTo?: Bound;
        otherThan?: Bound;
        odd?: boolean;
        even?: boolean;
      };
  /** No other row may have the value. Back it with a unique index. */
  uniqueness?:
    | boolean
    | {
        /** Only rows with the same values in these columns are compared. */
        scope?: readonly ColumnName<T, M>[];
        /** Only rows that match can take a value. */
        conditions?: Where<T, M>;
        /** With `false`, text that differs only in case is taken too. */
        caseSensitive?: boolean;
      };
  /** Any Standard Schema, such as Zod's or Valibot's. */
  schema?: StandardSchemaV1;
  /** Returns a message when the value is invalid. `records` has no access rules here. */
  with?: (
    value: Value,
    tools: RequestTools<T> & { readonly row: Partial<RowOf<T, M>> },
  ) => Awaitable<string | undefined>;
  /** Skips these validations for NULL. */
  allowNull?: boolean;
  /** Skips these validations for NULL, blank text and an empty list. */
  allowBlank?: boolean;
  /** Runs these validations only for that action. */
  on?: "create" | "update";
  /** Runs these validations only for a row that it returns true for. */
  if?: (row: Partial<RowOf<T, M>>) => boolean;
  /** Replaces the default message. */
  message?: string;
}

/** The columns whose value a write changes. */
export type Changes<T extends Typing, M> = {
  readonly [C in keyof RowOf<T, M>]?: { readonly from: RowOf<T, M>[C] | null; readonly to: RowOf<T, M>[C] };
};

/** A row that is about to be written. A new one lacks what the database will fill. */
export interface BeforeSave<T extends Typing, M, Row = RowOf<T, M>> extends RequestTools<T> {
  /** The row as it will be written. */
  readonly row: Row;
  /** The old and new value of each column that changes. */
  readonly changes: Changes<T, M>;
  /** Changes what is written. Validations run afterwards. */
  set(values: Values<T, M>): void;
}

/** A row that has been written, with all its nested changes. */
export interface AfterSave<T extends Typing, M> extends RequestTools<T> {
  /** The row as it was stored. */
  readonly row: RowOf<T, M>;
  /** The old and new value of each column that changed. */
  readonly changes: Changes<T, M>;
  /** The rows that joined each association. */
  readonly added: Readonly<Record<string, readonly Record<string, unknown>[] | undefined>>;
  /** The rows that left each association. */
  readonly removed: Readonly<Record<string, readonly Record<string, unknown>[] | undefined>>;
}

/** A row that is being deleted. */
export interface Deleting<T extends Typing, M> extends RequestTools<T> {
  /** The row as it was before the delete. */
  readonly row: RowOf<T, M>;
}

/** A written row, before its transaction commits. `records` has no access rules here. */
export interface Validating<T extends Typing, M> extends AfterSave<T, M> {
  /** Adds an issue at a column or association, or at the row itself for `null`. */
  invalid(field: string | null, message: string, code?: string): void;
}

/** A function sees the row with its nested changes. A Standard Schema sees the row before it is written. */
export type Validator<T extends Typing, M> = ((event: Validating<T, M>) => Awaitable<void>) | StandardSchemaV1;

type Callback<Event> = OneOrMany<(event: Event) => unknown>;

/** Callbacks run for each row. All but `afterCommit` run in the transaction, and again if it is retried. */
export interface Callbacks<T extends Typing, M> {
  /** Runs after the new row's parents are written, and before its validations. */
  beforeCreate?: Callback<BeforeSave<T, M, Partial<RowOf<T, M>>>>;
  /** Runs after the new row and its children are written. */
  afterCreate?: Callback<AfterSave<T, M>>;
  /** Runs after the row's parents are written, and before its validations. */
  beforeUpdate?: Callback<BeforeSave<T, M>>;
  /** Runs after the row's children are written, if it or one of its associations changed. */
  afterUpdate?: Callback<AfterSave<T, M>>;
  /** Runs before any cascade. Returning `false` stops the delete with `RESTRICTED`. */
  beforeDelete?: Callback<Deleting<T, M>>;
  /** Runs once the whole cascade is gone, for dependents first. */
  afterDelete?: Callback<Deleting<T, M>>;
  /** Runs once after the commit, and never after a rollback. What it throws is logged, not sent to the client. */
  afterCommit?: Callback<AfterSave<T, M> & { readonly action: "create" | "update" | "delete" }>;
}
