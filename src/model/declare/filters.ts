import type { SQL, SQLWrapper } from "drizzle-orm";
import type { ColumnsOf, RowOf, Typing } from "./typing.js";

/** A column of the row that owns an association, from `m.owner()`. It stands for a value in that association's scope. */
export interface OwnerColumn extends SQLWrapper {
  readonly ownerColumn: string;
}

/** A Drizzle `sql` fragment over the model's table, which it receives under its alias in the statement. */
export type Fragment<T extends Typing, M> = (table: ColumnsOf<T, M> & SQLWrapper) => SQL;

/** Ids, big numbers and times may also be written as on the wire. */
export type InputValue<Value> = Value extends number | bigint
  ? number | bigint | string
  : Value extends Date
    ? Date | string
    : Value;

type Operand<Value> = InputValue<NonNullable<Value>> | OwnerColumn;

/** Conditions on one column. All that are given must hold. */
export interface Filter<Value> {
  eq?: Operand<Value>;
  ne?: Operand<Value>;
  in?: readonly InputValue<NonNullable<Value>>[];
  notIn?: readonly InputValue<NonNullable<Value>>[];
  isNull?: boolean;
  gt?: Operand<Value>;
  gte?: Operand<Value>;
  lt?: Operand<Value>;
  lte?: Operand<Value>;
  like?: string;
  ilike?: string;
  contains?: unknown;
  startsWith?: string;
  endsWith?: string;
  overlaps?: Operand<Value>;
  hasKey?: string;
}

/** The `where` of the GraphQL API, plus `SQL`. Any other key names an association, a delegate or a named scope. */
export type Where<T extends Typing, M> = { [C in keyof RowOf<T, M>]?: Filter<RowOf<T, M>[C]> } & {
  AND?: readonly Where<T, M>[];
  OR?: readonly Where<T, M>[];
  NOT?: Where<T, M>;
  SQL?: Fragment<T, M>;
  [associationOrScope: string]: unknown;
};

export type Direction = "ASC" | "DESC" | "ASC_NULLS_FIRST" | "DESC_NULLS_LAST";

/** The `orderBy` of the GraphQL API. An item may also be `{ SQL: [fragment, direction] }`. */
export type OrderBy<T extends Typing, M> = readonly ({ [C in keyof RowOf<T, M>]?: Direction } & {
  SQL?: readonly [Fragment<T, M>, Direction];
  [association: string]: unknown;
})[];

/** A fixed `where`, or one that depends on the request. */
export type ScopeWhere<T extends Typing, M> = Where<T, M> | ((context: T["context"]) => Where<T, M>);

/** Grants on every row, on none, or on those that match. A function that throws or returns nothing grants nothing. */
export type Rule<T extends Typing, M> = boolean | ((context: T["context"]) => boolean | Where<T, M> | null | undefined);

/** Who may do what. What is not granted here, by a parent type or by the app's default is denied. */
export interface Access<T extends Typing, M> {
  read?: Rule<T, M>;
  /** Shorthand for `create`, `update` and `delete`. */
  write?: Rule<T, M>;
  create?: Rule<T, M>;
  update?: Rule<T, M>;
  delete?: Rule<T, M>;
}
