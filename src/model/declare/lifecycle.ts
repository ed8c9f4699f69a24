import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { InputValue, Where } from "./filters.js";
import type { Tools, Values } from "./records.js";
import type { ColumnName, OneOrMany, RowOf, Typing } from "./typing.js";

type Awaitable<Value> = Value | Promise<Value>;
type Bound = number | bigint | string;
/** The `Extract` keeps a literal from widening to `string` while the model is still being inferred. */
type Choice<Value> = InputValue<Value> | Extract<Value, string>;

/** Rails' validations for one column. An association takes `presence`, `absence` and `length`. */
export interface Validations<T extends Typing, M, Value = unknown> {
  presence?: boolean;
  absence?: boolean;
  /** Counts characters, or the items of an array or association. */
  length?: { min?: number; max?: number; is?: number };
  format?: RegExp | { with?: RegExp; without?: RegExp };
  inclusion?: readonly Choice<Value>[];
  exclusion?: readonly Choice<Value>[];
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
  uniqueness?:
    | boolean
    | {
        scope?: readonly ColumnName<T, M>[];
        /** Only rows that match can take a value. */
        conditions?: Where<T, M>;
        caseSensitive?: boolean;
      };
  /** Any Standard Schema, such as Zod's or Valibot's. */
  schema?: StandardSchemaV1;
  /** Returns a message when the value is invalid. `records` has no access rules here. */
  with?: (value: Value, tools: Tools<T> & { readonly row: Partial<RowOf<T, M>> }) => Awaitable<string | undefined>;
  /** Skips these validations for NULL. */
  allowNull?: boolean;
  /** Skips these validations for NULL, blank text and an empty list. */
  allowBlank?: boolean;
  on?: "create" | "update";
  if?: (row: Partial<RowOf<T, M>>) => boolean;
  /** Replaces the default message. */
  message?: string;
}

/** The columns whose value a write changes. */
export type Changes<T extends Typing, M> = {
  readonly [C in keyof RowOf<T, M>]?: { readonly from: RowOf<T, M>[C] | null; readonly to: RowOf<T, M>[C] };
};

/** A row that is about to be written. A new one lacks what the database will fill. */
export interface BeforeSave<T extends Typing, M, Row = RowOf<T, M>> extends Tools<T> {
  readonly row: Row;
  readonly changes: Changes<T, M>;
  /** Changes what is written. Validations run afterwards. */
  set(values: Values<T, M>): void;
}

/** A row that has been written, with all its nested changes. */
export interface AfterSave<T extends Typing, M> extends Tools<T> {
  readonly row: RowOf<T, M>;
  readonly changes: Changes<T, M>;
  /** The rows that joined each association. */
  readonly added: Readonly<Record<string, readonly Record<string, unknown>[] | undefined>>;
  /** The rows that left each association. */
  readonly removed: Readonly<Record<string, readonly Record<string, unknown>[] | undefined>>;
}

export interface Deleting<T extends Typing, M> extends Tools<T> {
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
  beforeCreate?: Callback<BeforeSave<T, M, Partial<RowOf<T, M>>>>;
  afterCreate?: Callback<AfterSave<T, M>>;
  beforeUpdate?: Callback<BeforeSave<T, M>>;
  afterUpdate?: Callback<AfterSave<T, M>>;
  /** Runs before any cascade. Returning `false` stops the delete with `RESTRICTED`. */
  beforeDelete?: Callback<Deleting<T, M>>;
  afterDelete?: Callback<Deleting<T, M>>;
  /** Runs once after the commit, and never after a rollback. What it throws is logged, not sent to the client. */
  afterCommit?: Callback<AfterSave<T, M> & { readonly action: "create" | "update" | "delete" }>;
}
