import type { SQL, SQLWrapper } from "../../drizzle/types.js";
import type { ColumnsOf, RowOf, Typing } from "./typing.js";

/** A column of the row that owns an association, from `m.owner()`. It stands for a value in that association's scope. */
export interface OwnerColumn extends SQLWrapper {
  /** The column's name. */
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

type FilterValue<Value> = InputValue<NonNullable<Value>> | OwnerColumn;

/** Conditions on one column. All that are given must hold. */
export interface Filter<Value> {
  /** Equals. For NULL use `isNull`. */
  eq?: FilterValue<Value>;
  /** Does not equal, or is NULL. */
  ne?: FilterValue<Value>;
  /** Equals one of these. An empty list matches nothing. */
  in?: readonly InputValue<NonNullable<Value>>[];
  /** Equals none of these, or is NULL. */
  notIn?: readonly InputValue<NonNullable<Value>>[];
  /** Is NULL, or for `false` is not. */
  isNull?: boolean;
  /** Is greater than. */
  gt?: FilterValue<Value>;
  /** Is greater than or equal to. */
  gte?: FilterValue<Value>;
  /** Is less than. */
  lt?: FilterValue<Value>;
  /** Is less than or equal to. */
  lte?: FilterValue<Value>;
  /** Matches a SQL pattern, with `%` and `_` as wildcards. */
  like?: string;
  /** As `like`, in any case. */
  ilike?: string;
  /** Text holds this literal text, an array all these items, or JSON this JSON. */
  contains?: unknown;
  /** Starts with this literal text. Case counts. */
  startsWith?: string;
  /** Ends with this literal text. Case counts. */
  endsWith?: string;
  /** An array holds any of these items. */
  overlaps?: FilterValue<Value>;
  /** JSON has this key at its top level. */
  hasKey?: string;
}

/** The `where` of the GraphQL API, plus `SQL`. Any other key names an association, a delegate or a named scope. */
export type Where<T extends Typing, M> = { [C in keyof RowOf<T, M>]?: Filter<RowOf<T, M>[C]> } & {
  /** All of these hold. */
  AND?: readonly Where<T, M>[];
  /** At least one of these holds. An empty list matches nothing. */
  OR?: readonly Where<T, M>[];
  /** The exact complement, so it matches where a comparison met NULL. */
  NOT?: Where<T, M>;
  /** A condition in SQL. */
  SQL?: Fragment<T, M>;
  /** The words to find, as text, in a model that declares `search`. A column or scope of this name takes its own value. */
  search?: unknown;
  [associationOrScope: string]: unknown;
};

/** NULLs come last under `ASC` and first under `DESC`, unless the name says otherwise. */
export type Direction = "ASC" | "DESC" | "ASC_NULLS_FIRST" | "DESC_NULLS_LAST";

/** The `orderBy` of the GraphQL API. An item may also be `{ SQL: [fragment, direction] }`. */
export type OrderBy<T extends Typing, M> = readonly ({ [C in keyof RowOf<T, M>]?: Direction } & {
  SQL?: readonly [Fragment<T, M>, Direction];
  /** The words whose best matches come first. A column or association of this name takes its own value. */
  relevance?: string | object;
  [association: string]: unknown;
})[];

/** A fixed `where`, or one that depends on the request. */
export type ScopeWhere<T extends Typing, M> = Where<T, M> | ((context: T["context"]) => Where<T, M>);

/** Grants on every row, on none, or on those that match. A function that throws or returns nothing grants nothing. */
export type AccessRule<T extends Typing, M> =
  boolean | ((context: T["context"]) => boolean | Where<T, M> | null | undefined);

/** Who may do what. What is not granted here, by a parent type or by the app's default is denied. */
export interface Access<T extends Typing, M> {
  /** The rows that the caller sees. Any other looks missing, on every path. */
  read?: AccessRule<T, M>;
  /** Shorthand for `create`, `update` and `delete`. */
  write?: AccessRule<T, M>;
  /** The rows that the caller may create. */
  create?: AccessRule<T, M>;
  /** The rows that the caller may change. A row must match before the write and after it. */
  update?: AccessRule<T, M>;
  /** The rows that the caller may delete. Their dependents need no grant. */
  delete?: AccessRule<T, M>;
}
