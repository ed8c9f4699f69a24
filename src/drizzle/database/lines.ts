import * as orm from "drizzle-orm";
import * as core from "drizzle-orm/pg-core";
import { IS_VERSION_1 } from "../line.js";
import { dialectCodecs } from "../version-1-codecs.js";
import type { ValueStyle } from "./decoders.js";

export type AnySchema = Record<string, unknown>;
/** What a database is told of tables and relations. Each line has a form of its own, and only Drizzle reads it. */
export type Relational = orm.RelationalSchemaConfig<orm.ExtractTablesWithRelations<AnySchema>>;

/** What differs between Drizzle 0.x and 1.0 in putting a database together. */
interface Line {
  readonly Database: typeof core.PgDatabase;
  readonly Transaction: typeof core.PgTransaction;
  dialect(casing: orm.Casing | undefined): core.PgDialect;
  /** Who reads the rows of a query, by the arguments of `prepareQuery`. */
  styleOf(prepared: readonly unknown[]): ValueStyle;
  relational(tables: AnySchema, given: AnySchema | undefined): Relational;
  /** What the app must give for `db.query`. */
  readonly schema: { readonly expected: string; fits(given: object): boolean };
}

const zero = (): Line => ({
  Database: core.PgDatabase,
  Transaction: core.PgTransaction,
  dialect: (casing) => new core.PgDialect({ casing }),
  styleOf: ([, fields, , , mapper]) => (fields || mapper ? "columns" : "raw"),
  relational(appTables, fullSchema = appTables) {
    const { tables, tableNamesMap } = orm.extractTablesRelationalConfig(fullSchema, orm.createTableRelationsHelpers);
    return { fullSchema, schema: tables as Relational["schema"], tableNamesMap };
  },
  schema: {
    expected: "an object of Drizzle tables and their `relations()`, such as the `schema` of `import * as schema`",
    fits: (given) => Object.values(given).some((entry) => orm.is(entry, core.PgTable)),
  },
});

/** What only 1.0 exports, which the types of 0.x do not know. */
interface DatabaseExports {
  PgAsyncDatabase: Line["Database"];
  PgAsyncTransaction: Line["Transaction"];
  PgDialect: new (config: { codecs: object }) => core.PgDialect;
  defineRelations(tables: AnySchema): Relational;
}

function one(drizzle: DatabaseExports): Line {
  const codecs = dialectCodecs();
  return {
    Database: drizzle.PgAsyncDatabase,
    Transaction: drizzle.PgAsyncTransaction,
    dialect: () => new drizzle.PgDialect({ codecs }),
    styleOf: ([, mode, , mapper]) => (mapper && mode !== "call" ? "codecs" : "rawWithDates"),
    relational: (tables, given) => (given as Relational | undefined) ?? drizzle.defineRelations(tables),
    schema: {
      expected: "what Drizzle's `defineRelations` returns",
      fits: (given) => Object.values(given).every((entry) => orm.isTable(entry?.table) || orm.isView(entry?.table)),
    },
  };
}

export const line: Line = IS_VERSION_1 ? one({ ...Object(orm), ...core }) : zero();
