import { randomBytes } from "node:crypto";
import { afterAll, inject } from "vitest";
import type { Database, Text } from "../../src/db/database.js";
import { openEmbedded } from "../../src/db/embedded/open.js";
import { connectPostgres } from "../../src/db/postgres.js";
import { script } from "../../src/db/transaction.js";
import { ddl } from "./drizzle.js";

export const engines = ["postgres", "pglite"] as const;
export type Engine = (typeof engines)[number];

/** SQL, or Drizzle tables, enums and views by any names. A list is applied in order. */
export type Definition = string | Record<string, unknown>;
export type TestDatabase = Awaited<ReturnType<typeof createDatabase>>;

const admin = connectPostgres({ url: inject("postgresUrl"), poolSize: 1 });
const cleanups: (() => Promise<unknown>)[] = [];

/** Postgres has had NULLS NOT DISTINCT since version 15. */
export const hasNullsNotDistinct = inject("postgresVersion") >= 15;

afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
  await admin.close();
});

/** A new database, dropped when the test file ends. */
export async function createDatabase(
  definition: Definition | Definition[] = [],
  { engine = "postgres", casing }: { engine?: Engine; casing?: "snake_case" | "camelCase" } = {},
) {
  const name = `hasmany_test_${randomBytes(6).toString("hex")}`;
  const url = engine === "postgres" ? await createOnPostgres(name) : "";
  const database: Database = url ? connectPostgres({ url }) : await openEmbedded();
  cleanups.push(() => database.close());

  /** Runs SQL, and gives its rows as arrays of Postgres text. With no values it may hold several commands. */
  async function sql(text: string, values: Text[] = []) {
    return [...(await database.primary.query({ text, values, reusable: false })).rows];
  }

  /** How many statements Postgres ran in this database during `work`, apart from transaction control. */
  async function countStatements(work: () => unknown) {
    if (!url) throw new Error("Only real Postgres counts statements.");
    const before = await statementsSoFar(name);
    await work();
    return (await statementsSoFar(name)) - before;
  }

  for (const part of [definition].flat()) await sql(typeof part === "string" ? part : await ddl(part, casing));
  return { database, url, sql, countStatements };
}

async function createOnPostgres(name: string) {
  await admin.primary.query(script(`create database ${name} template template0 encoding 'UTF8' locale 'C'`));
  cleanups.push(() => admin.primary.query(script(`drop database ${name} with (force)`)));
  const url = new URL(inject("postgresUrl"));
  url.pathname = name;
  return url.href;
}

async function statementsSoFar(name: string) {
  const { rows } = await admin.primary.query({
    text: `select coalesce(sum(calls), 0) from pg_stat_statements join pg_database d on d.oid = dbid
           where datname = $1 and query !~* '^(begin|commit|rollback|savepoint|release)'`,
    values: [name],
  });
  return Number(rows[0]?.[0]);
}
