import type { Database } from "../database.js";
import { DatabaseError, SetupError } from "../errors.js";
import { script } from "../transaction.js";
import { type Migration, readMigrations } from "./files.js";
import { type HistoryTable, openHistory, qualified } from "./history.js";
import { type MigrationProgress, progressOf } from "./progress.js";

export interface MigrationSource extends HistoryTable {
  readonly folder: string;
}

export interface MigrationOutcome {
  readonly applied: number;
  /** The files that changed after they ran. */
  readonly edited: readonly string[];
  /** A warning for each migration that was passed over. */
  readonly skipped: readonly string[];
}

/** Applies a drizzle-kit folder's new migrations, each in a transaction of its own. */
export async function migrate(
  database: Database,
  source: MigrationSource,
  onApplied?: (name: string) => void,
): Promise<MigrationOutcome> {
  const migrations = await readMigrations(source.folder);
  for (let applied = 0; ; applied++) {
    const { pending, edited, skipped } = await applyNext(database, source, migrations);
    if (pending[0]) onApplied?.(pending[0].tag);
    else {
      const warnings = skipped.map((migration) => describeSkipped(migration, source));
      return { applied, edited: edited.map(({ file }) => file), skipped: warnings };
    }
  }
}

/** Applies the first pending migration, and resolves to the progress before it. */
async function applyNext(
  database: Database,
  table: HistoryTable,
  migrations: readonly Migration[],
): Promise<MigrationProgress> {
  let next: Migration | undefined;
  try {
    return await database.transaction(async (connection) => {
      const history = await openHistory(connection, table, migrations);
      const progress = progressOf(migrations, history.runs);
      next = progress.pending[0];
      if (next) {
        for (const text of next.statements) await connection.query(script(text.replace(/^\uFEFF/, "")));
        await history.record(next);
      }
      return progress;
    });
  } catch (error) {
    if (!(next && error instanceof DatabaseError)) throw error;
    const { message, detail } = error.diagnostics;
    throw new SetupError(
      `The migration ${next.file} failed: ${message}${detail ? `. ${detail}` : ""}\n` +
        "It was rolled back, and no later one ran. Mend it and try again.",
    );
  }
}

function describeSkipped({ file, journal, hash, when }: Migration, table: HistoryTable): string {
  const redate = journal ? `move its entry to the end of ${journal} and raise its \`when\`` : "date its folder today";
  return (
    `${file} was skipped: it has no record of having run, and is older than a migration that has.\n` +
    `To run it, ${redate}. If the database has its changes, record it:\n` +
    `insert into ${qualified(table)} (hash, created_at) values ('${hash}', ${when});`
  );
}
