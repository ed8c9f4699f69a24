import type { Column, JoinHop, Table } from "../model/catalog.js";
import { and, literal } from "./builder.js";
import { tableName } from "./source.js";

/**
 * Tests that the database gives each of a hop's keys a row: it has the foreign key and the NOT NULLs that are declared,
 * and no policy hides a row. Postgres works this out once for a statement.
 */
export function isEnforcedSql(owner: Table, { target, pairs }: JoinHop): string {
  const own = pairs.map(({ ownerKey }) => numberSql("conrelid", ownerKey, ownerKey.notNull ? "attnotnull" : "true"));
  const foreign = pairs.map(({ targetKey }) => numberSql("confrelid", targetKey));
  return `exists (select from pg_constraint where ${and([
    `conrelid = to_regclass(${literal(tableName(owner))}) and conkey = array[${own}]`,
    `confrelid = to_regclass(${literal(tableName(target.table))}) and confkey = array[${foreign}]`,
    "convalidated and not condeferrable and not row_security_active(confrelid)",
    // A table that inherits does not inherit the foreign key, as a partition does.
    "(select relkind = 'p' or not relhassubclass from pg_class where oid = conrelid)",
  ])})`;
}

function numberSql(table: string, { sqlName }: Column, test = "true"): string {
  return `(select attnum from pg_attribute where ${and([`attrelid = ${table}`, `attname = ${literal(sqlName)}`, test])})`;
}
