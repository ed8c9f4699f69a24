import { type SQL, sql } from "drizzle-orm";
import * as pgCore from "drizzle-orm/pg-core";
import { IS_VERSION_1 } from "./line.js";

/** The modules that a file of tables imports from. */
export const MODULES = { sql: "drizzle-orm", builders: "drizzle-orm/pg-core" } as const;

/** All that the installed `drizzle-orm/pg-core` exports, by name. */
export const BUILDERS: ReadonlyMap<string, unknown> = new Map(Object.entries(pgCore));

/** The arguments of each `.array()` call that gives a column this many dimensions. On 1.0 a second call adds none. */
export function arrayCalls(dimensions: number): string[][] {
  if (IS_VERSION_1 && dimensions > 1) return [["[]".repeat(dimensions)]];
  return Array.from({ length: dimensions }, () => []);
}

/** What the `sql` tag makes of these texts and values. */
export function sqlTemplate(parts: readonly (string | { readonly value: unknown })[]): SQL {
  return sql.join(parts.map((part) => (typeof part === "string" ? sql.raw(part) : sql`${part.value}`)));
}
