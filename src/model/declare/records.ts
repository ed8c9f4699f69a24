import type { AnyDatabase, DrizzleDatabase } from "../../drizzle/database/types.js";
import type { InputValue, OrderBy, Where } from "./filters.js";
import type { ModelName, RowOf, Typing } from "./typing.js";

/** Drizzle, bound to the request: inside a mutation it runs in the transaction. Access rules do not apply to it. */
export type Drizzle<Schema = unknown> = DrizzleDatabase<Schema>;

/** The columns of exactly one unique key. */
export type Key<T extends Typing, M> = { [C in keyof RowOf<T, M>]?: InputValue<RowOf<T, M>[C]> };

/** Values for any of a model's columns. */
export type Values<T extends Typing, M> = { [C in keyof RowOf<T, M>]?: InputValue<RowOf<T, M>[C]> };

/** A mutation's input, which here may also set hidden and readonly columns. Any other key names an association. */
export type Input<T extends Typing, M> = Values<T, M> & { [association: string]: unknown };

/** The options of `find`. */
export interface FindOptions {
  /** Holds the row against other writers until the transaction ends. */
  lock?: boolean;
}

/** The options of `list`. */
export interface ListOptions<T extends Typing, M> {
  /** Keeps the rows that match. */
  where?: Where<T, M>;
  /** Gives only rows that `softDelete` has kept. */
  deleted?: boolean;
  /** Replaces the model's default order. The primary key breaks ties. */
  orderBy?: OrderBy<T, M>;
  /** The most rows to give. */
  limit?: number;
  /** How many rows to skip. */
  offset?: number;
}

/** The options of `update` and `updateMany`. */
export interface UpdateOptions<T extends Typing, M> {
  /** Amounts to add to number columns. NULL counts as 0. */
  increment?: { [C in keyof RowOf<T, M>]?: Amount<RowOf<T, M>[C]> };
}

/** Drizzle gives a decimal as text. */
type Amount<Value> = unknown extends Value
  ? unknown
  : Value extends number | bigint | string
    ? number | bigint | Value
    : never;

/** Reads and writes one model, through the same code as the GraphQL API. A write that fails leaves nothing behind. */
export interface ModelRecords<T extends Typing, M> {
  /** Gives the row with this key, or `null`. Calls made in the same tick share one statement. */
  find(key: Key<T, M>, options?: FindOptions): Promise<RowOf<T, M> | null>;
  /** With one parameter, so that it can be given to `map`. */
  find(key: Key<T, M>): Promise<RowOf<T, M> | null>;
  /** Gives the rows that match. */
  list(options?: ListOptions<T, M>): Promise<RowOf<T, M>[]>;
  /** Counts the rows that match. */
  count(options?: Pick<ListOptions<T, M>, "where" | "deleted">): Promise<number>;
  /** Creates a row, with all that is nested in the input. */
  create(input: Input<T, M>): Promise<RowOf<T, M>>;
  /** Creates rows, and gives them in the order of the inputs. */
  createMany(inputs: readonly Input<T, M>[]): Promise<RowOf<T, M>[]>;
  /** Updates one row. A key that matches none is `NOT_FOUND`. */
  update(key: Key<T, M>, input: Input<T, M>, options?: UpdateOptions<T, M>): Promise<RowOf<T, M>>;
  /** Updates every row that matches. A `where` of `{}` means every row. */
  updateMany(where: Where<T, M>, input: Input<T, M>, options?: UpdateOptions<T, M>): Promise<RowOf<T, M>[]>;
  /** Updates the row with this key, or creates it. The key fills what `create` leaves out. */
  upsert(key: Key<T, M>, create: Input<T, M>, update: Input<T, M>): Promise<RowOf<T, M>>;
  /** Deletes one row, with its dependents. A key that matches none is `NOT_FOUND`. */
  delete(key: Key<T, M>): Promise<void>;
  /** Brings back a row that `softDelete` has kept, with the dependents that went with it. */
  restore(key: Key<T, M>): Promise<RowOf<T, M>>;
  /** Deletes one row for good, whether or not `softDelete` has kept it, with all its dependents. */
  purge(key: Key<T, M>): Promise<void>;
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

/** What a helper can ask for. Its `db` may also be a transaction, or a Drizzle of the app's own. */
export interface Tools<T extends Typing> {
  /** What the app's `context` function returned. */
  readonly context: T["context"];
  /** Reads and writes models as the GraphQL API does. */
  readonly records: Records<T>;
  /** Drizzle, in the same transaction. It runs no rules, validations, callbacks or counters. */
  readonly db: AnyDatabase;
}

/** What a seed or a job is given. */
export interface JobTools<T extends Typing> extends Tools<T> {
  /** Drizzle, in the same transaction. It runs no rules, validations, callbacks or counters. */
  readonly db: Drizzle<T["dbSchema"]> & AnyDatabase;
}

/** What resolvers, callbacks and validations work with. */
export interface RequestTools<T extends Typing> extends JobTools<T> {
  /** Headers for the HTTP response, such as `Set-Cookie`. What a mutation sets is sent only if it commits. */
  readonly response: { readonly headers: Headers };
  /** Runs the rest of this mutation, its result included, under another context. It throws outside a mutation. */
  actAs(context: T["context"]): void;
}
