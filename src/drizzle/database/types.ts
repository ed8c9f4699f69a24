import type * as orm from "drizzle-orm";
import type * as pg from "drizzle-orm/pg-core";
import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";

// These types are checked against the user's Drizzle, so they must hold on both of its lines.
type ByLine<Zero, One> = "defineRelations" extends keyof typeof orm ? One : Zero;

type Knowing<Schema> = PostgresJsDatabase<Extract<Schema, ByLine<Record<string, unknown>, orm.TablesRelationalConfig>>>;
type TransactionOf<Db extends { transaction(work: never): unknown }> = Db["transaction"] extends (
  work: (transaction: infer Transaction) => never,
) => unknown
  ? Transaction
  : never;

// biome-ignore-start lint/suspicious/noTsIgnore: each line of Drizzle has only one of these names
/** Any driver's database, or a transaction. */
export type AnyDatabase = ByLine<
  /** @ts-ignore */
  pg.PgDatabase<pg.PgQueryResultHKT>,
  /** @ts-ignore */
  pg.PgAsyncDatabase<pg.PgQueryResultHKT>
>;
// biome-ignore-end lint/suspicious/noTsIgnore: as above

declare const database: PostgresJsDatabase;

/** Rows of no given type can be cast to any, as they could when the result was `unknown`. */
type Executing = ByLine<
  {
    // biome-ignore lint/suspicious/noExplicitAny: no other type allows that cast
    execute(query: orm.SQLWrapper | string): ReturnType<typeof database.execute<any>>;
  },
  unknown
>;

/** What `db.query` knows: the schema that the app gives, or else its tables. */
export type QuerySchema<Tables, Given> = object extends Given
  ? unknown
  : [Given] extends [undefined]
    ? ByLine<Tables, { [Name in keyof Tables]: { table: Tables[Name]; name: Name; relations: Record<never, never> } }>
    : Given;

/** With a schema it is also a database without one, as are its transactions, so that either fits a user's function. */
export type DrizzleDatabase<Schema = unknown> = unknown extends ([Schema] extends [never] ? unknown : Schema)
  ? Executing & PostgresJsDatabase
  : Executing & {
      transaction<T>(
        work: (
          transaction: Executing & TransactionOf<Knowing<Schema>> & TransactionOf<PostgresJsDatabase>,
        ) => Promise<T>,
      ): Promise<T>;
    } & Knowing<Schema> &
      PostgresJsDatabase;
