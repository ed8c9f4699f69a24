// The published declarations are read against the user's Drizzle, so these name only what 0.x and 1.0 both export.
import type { PgColumnBuilder, pgTable } from "drizzle-orm/pg-core";

export type { SQL, SQLWrapper } from "drizzle-orm";
export type { PgMaterializedView, PgTable, PgView } from "drizzle-orm/pg-core";

/** A column as it is declared, such as `text().notNull()`. */
export type ColumnBuilder = Pick<PgColumnBuilder, "_">;

/** The columns that `pgTable` makes of these. */
export type BuiltColumns<Name extends string, Builders extends Record<string, ColumnBuilder>> = ReturnType<
  typeof pgTable<Name, Builders>
>["_"]["columns"];
