import { readMigrationFiles } from "drizzle-orm/migrator";

export interface FolderMigration {
  readonly name: string;
  readonly when: number;
  readonly statements: readonly string[];
  readonly hash: string;
}

/** Reads Drizzle 1.0's layout, which has a folder for each migration. The reader of 0.x throws. */
export function readMigrationFolders(migrationsFolder: string): FolderMigration[] {
  return readMigrationFiles({ migrationsFolder }).map((migration) => ({
    name: "name" in migration ? String(migration.name) : "",
    when: migration.folderMillis,
    statements: migration.sql,
    hash: migration.hash,
  }));
}
