import { randomUUID } from "node:crypto";
import type { Database } from "./database.js";
import { DatabaseError, SetupError } from "./errors.js";
import { connectPostgres, type PostgresOptions } from "./postgres.js";
import { script } from "./transaction.js";

/** An empty database on the server that `url` names. Closing it drops it. */
export async function createScratchDatabase(options: Pick<PostgresOptions, "url" | "statementMs">): Promise<Database> {
  const name = `hasmany_test_${randomUUID().replaceAll("-", "")}`;
  const database = connectPostgres({ ...options, url: withDatabase(options.url, name) });
  await runOnce(options.url, `create database ${name}`).catch((error) => {
    if (!(error instanceof DatabaseError)) throw error;
    throw new SetupError(
      `Cannot create a database for the test: ${error.message}\n` +
        "Give DATABASE_URL a user with CREATEDB, or unset it to use the embedded database.",
    );
  });
  const close = () => database.close().finally(() => runOnce(options.url, `drop database ${name} with (force)`));
  try {
    // A pooler may lead every name to one database.
    const { rows } = await database.primary.query(script("select current_database()"));
    if (rows[0]?.[0] === name) return { ...database, close };
    throw new SetupError(
      "DATABASE_URL leads to the same database whatever name it is given.\nPoint it at Postgres itself, not at a pooler.",
    );
  } catch (error) {
    await close();
    throw error;
  }
}

/** A parameter may name the database too, and would win over the path. */
function withDatabase(url: string, name: string): string {
  const [, server = "", search = ""] = /^(\w+:\/\/[^/?]*)[^?]*\??([^#]*)/s.exec(url) ?? [];
  const parameters = new URLSearchParams(search);
  for (const key of ["database", "dbname", "db"]) parameters.delete(key);
  // So that a test that never closes it still ends.
  parameters.set("idle_timeout", "1");
  return `${server}/${name}?${parameters}`;
}

async function runOnce(url: string, text: string): Promise<void> {
  const database = connectPostgres({ url, poolSize: 1 });
  await database.primary.query(script(text)).finally(() => database.close());
}
