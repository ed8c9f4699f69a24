import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { type FolderMigration, readMigrationFolders } from "../../drizzle/migrations.js";
import { SetupError } from "../errors.js";

export interface Migration extends FolderMigration {
  /** What the user calls it. `name` is what Drizzle 1.0 calls it. */
  readonly tag: string;
  readonly file: string;
  /** The journal that lists it, in the layout of drizzle-kit 0.x. */
  readonly journal?: string;
}

interface JournalEntry {
  readonly tag: string;
  readonly when: number;
}

/** The migrations of a drizzle-kit folder of either layout, in order. */
export async function readMigrations(folder: string): Promise<Migration[]> {
  const journal = join(folder, "meta", "_journal.json");
  const names = await readdir(folder).catch(() => []);
  if (!names.some((name) => existsSync(join(folder, name, "migration.sql")))) return readJournal(folder, journal);
  if (existsSync(journal)) {
    throw new SetupError(`${folder} mixes the layouts of drizzle-kit 0.x and 1.0.\nRun \`npx drizzle-kit up\`.`);
  }
  return readFolders(folder).map((migration) => {
    const file = join(folder, migration.name, "migration.sql");
    if (Number.isInteger(migration.when)) return { ...migration, tag: migration.name, file };
    throw new SetupError(`${file} has no date.\nBegin its folder's name with one, such as 20250131120000_.`);
  });
}

function readFolders(folder: string): FolderMigration[] {
  try {
    return readMigrationFolders(folder);
  } catch (error) {
    if (error instanceof Error && "code" in error) {
      throw new SetupError(`Cannot read ${folder}: ${error.message}\nMake each migration.sql a readable file.`);
    }
    throw new SetupError(`${folder} has the layout of drizzle-kit 1.0.\nInstall drizzle-orm 1.0 to read it.`);
  }
}

/** Drizzle's reader will not do: that of 0.x gives no names, and that of 1.0 refuses this layout. */
async function readJournal(folder: string, journal: string): Promise<Migration[]> {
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
    const hash = createHash("sha256").update(source).digest("hex");
    const statements = source.split("--> statement-breakpoint");
    migrations.push({ name: upgradedName({ tag, when }), tag, when, file, journal, statements, hash });
  }
  return migrations;
}

/** The folder that `drizzle-kit up` moves a migration to. */
function upgradedName({ tag, when }: JournalEntry): string {
  const date = (new Date(when).toJSON() ?? "").replace(/\D/g, "").slice(0, 14);
  return `${date}_${tag.split("_").slice(1).join("_")}`;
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
