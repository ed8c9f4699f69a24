import type { PgDatabase, PgQueryResultHKT } from "drizzle-orm/pg-core";
import type { InputValue, OrderBy, Where } from "./filters.js";
import type { ModelName, RowOf, Typing } from "./typing.js";

/** Drizzle, bound to the request: inside a mutation it runs in the transaction. Access rules do not apply to it. */
export type Drizzle = PgDatabase<PgQueryResultHKT>;

/** The columns of exactly one unique key. */
export type Key<T extends Typing, M> = { [C in keyof RowOf<T, M>]?: InputValue<NonNullable<RowOf<T, M>[C]>> };

export type Values<T extends Typing, M> = { [C in keyof RowOf<T, M>]?: InputValue<RowOf<T, M>[C]> };

/** A mutation's input, which here may also set hidden and readonly columns. Any other key names an association. */
export type Input<T extends Typing, M> = Values<T, M> & { [association: string]: unknown };

export interface ListOptions<T extends Typing, M> {
  where?: Where<T, M>;
  orderBy?: OrderBy<T, M>;
  limit?: number;
  offset?: number;
}

/** Reads and writes one model, through the same code as the GraphQL API. A write that fails leaves nothing behind. */
export interface ModelRecords<T extends Typing, M> {
  /** Calls made in the same tick share one statement. */
  find(key: Key<T, M>): Promise<RowOf<T, M> | null>;
  list(options?: ListOptions<T, M>): Promise<RowOf<T, M>[]>;
  count(options?: { where?: Where<T, M> }): Promise<number>;
  create(input: Input<T, M>): Promise<RowOf<T, M>>;
  createMany(inputs: readonly Input<T, M>[]): Promise<RowOf<T, M>[]>;
  update(key: Key<T, M>, input: Input<T, M>): Promise<RowOf<T, M>>;
  updateMany(where: Where<T, M>, input: Input<T, M>): Promise<RowOf<T, M>[]>;
  upsert(key: Key<T, M>, create: Input<T, M>, update: Input<T, M>): Promise<RowOf<T, M>>;
  delete(key: Key<T, M>): Promise<void>;
  /** Resolves to the number of rows that matched. */
  deleteMany(where: Where<T, M>): Promise<number>;
}

/** The server-side API: one entry for each model, under the caller's access rules. */
export type Records<T extends Typing> = { readonly [M in ModelName<T>]: ModelRecords<T, M> } & {
  /** The same, with no access rules. Scopes and validations still apply. */
  withoutRules(): Records<T>;
  /** The same, as a caller with another context. */
  as(context: T["context"]): Records<T>;
};

/** What callbacks, validations, resolvers and seeds work with. */
export interface Tools<T extends Typing> {
  readonly context: T["context"];
  readonly records: Records<T>;
  readonly db: Drizzle;
}
