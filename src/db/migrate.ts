import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Connection, Database } from "./database.js";
import { DatabaseError, SetupError } from "./errors.js";
import { script } from "./transaction.js";

interface JournalEntry {
  readonly tag: string;
  readonly when: number;
}

interface Migration extends JournalEntry {
  readonly file: string;
  readonly source: string;
  readonly hash: string;
}

/** A lock that ends with the transaction also works through PgBouncer. The table is the one Drizzle's migrator keeps. */
const LOCK_AND_READ_JOURNAL = `
  select pg_advisory_xact_lock(hashtext('hasmany migrate'));
  do $$ begin
    if to_regclass('drizzle.__drizzle_migrations') is null then
      create schema if not exists drizzle;
      create table if not exists drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint);
    end if;
  end $$;
  select coalesce(max(created_at), -1) from drizzle.__drizzle_migrations`;

/** Applies a drizzle-kit folder's new migrations, each in a transaction of its own. Resolves to their number. */
export async function migrate(database: Database, folder: string, onApplied?: (name: string) => void): Promise<number> {
  const migrations = await readMigrations(folder);
  for (let count = 0; ; count++) {
    const migration = await applyNext(database, migrations);
    if (!migration) return count;
    onApplied?.(migration.tag);
  }
}

/** In a migrated database, the files of the migrations that never ran as they now stand. */
export async function editedMigrations(database: Database, folder: string): Promise<string[]> {
  const { rows } = await database.primary.query(script("select hash from drizzle.__drizzle_migrations"));
  const applied = new Set(rows.flat());
  return (await readMigrations(folder)).filter(({ hash }) => !applied.has(hash)).map(({ file }) => file);
}

async function applyNext(database: Database, migrations: readonly Migration[]): Promise<Migration | undefined> {
  let next: Migration | undefined;
  try {
    await database.transaction(async (connection) => {
      const { rows } = await connection.query(script(LOCK_AND_READ_JOURNAL));
      next = migrations.find(({ when }) => when > Number(rows[0]?.[0]));
      if (next) await apply(connection, next);
    });
    return next;
  } catch (error) {
    if (!(next && error instanceof DatabaseError)) throw error;
    const { message, detail } = error.diagnostics;
    throw new SetupError(
      `The migration ${next.file} failed: ${message}${detail ? `. ${detail}` : ""}\n` +
        "It was rolled back, and no later one ran. Mend it and try again.",
    );
  }
}

async function apply(connection: Connection, { source, hash, when }: Migration): Promise<void> {
  for (const text of source.replace(/^\uFEFF/, "").split("--> statement-breakpoint")) {
    await connection.query(script(text));
  }
  await connection.query({
    text: "insert into drizzle.__drizzle_migrations (hash, created_at) values ($1, $2)",
    values: [hash, String(when)],
  });
}

async function readMigrations(folder: string): Promise<Migration[]> {
  const journal = join(folder, "meta", "_journal.json");
  const entries = parseJournal(await read(journal, "Run `npx drizzle-kit generate` to write the first migration."));
  if (!entries) throw new SetupError(`${journal} is not a drizzle-kit journal.\nRestore it from version control.`);

  const migrations: Migration[] = [];
  for (const { tag, when } of entries) {
    const file = join(folder, `${tag}.sql`);
    if (when <= (migrations.at(-1)?.when ?? -1)) {
      throw new SetupError(
        `${file} is dated no later than the migration before it, so it would never run.\nRaise its \`when\` in ${journal}.`,
      );
    }
    const source = await read(file, `Restore it, or remove its entry from ${journal}.`);
    migrations.push({ tag, when, file, source, hash: createHash("sha256").update(source).digest("hex") });
  }
  return migrations;
}

function parseJournal(text: string): JournalEntry[] | undefined {
  try {
    const { entries }: { entries: JournalEntry[] } = JSON.parse(text.trim());
    return entries.every(({ tag, when }) => typeof tag === "string" && Number.isInteger(when)) ? entries : undefined;
  } catch {
    return undefined;
  }
}

function read(file: string, remedy: string): Promise<string> {
  return readFile(file, "utf8").catch(() => Promise.reject(new SetupError(`Cannot read ${file}.\n${remedy}`)));
}
