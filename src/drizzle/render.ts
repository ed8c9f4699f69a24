import { type BuildQueryConfig, is, SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Casing } from "./columns.js";
import { sqlNameOf } from "./columns.js";
import { FRAGMENT_CODECS } from "./version-1-codecs.js";

/** How the values in a fragment are written. */
export interface ValueWriter {
  bind(value: unknown): string;
  /** For a fragment that has asked for its values to be written into its text. */
  literal(text: string): string;
}

export function isSql(value: unknown): value is SQL {
  return is(value, SQL);
}

export function renderSql(sql: SQL, casing: Casing, { bind, literal }: ValueWriter): string {
  const config = {
    escapeName: (name: string) => `"${name.replaceAll('"', '""')}"`,
    escapeString: literal,
    escapeParam: (_: number, value: unknown) => bind(value),
    // 0.x asks the first of these, and 1.0 the second.
    casing: { getColumnCasing: (column: PgColumn) => sqlNameOf(column, casing) },
    codecs: FRAGMENT_CODECS,
  };
  return sql.toQuery(config as unknown as BuildQueryConfig).sql;
}
