import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Database } from "../db/database.js";
import { type MigrationSource, migrate } from "../db/migrations/migrate.js";
import { seedOnce } from "../db/seed-once.js";
import type { Catalog } from "../model/catalog.js";
import { runSeed } from "../records/seed.js";
import { Failure } from "./failure.js";
import { describeUserError, importFile } from "./import-file.js";
import { dim, print, warn, yellow } from "./terminal.js";

export const EMBEDDED_DIRECTORY = ".hasmany";

export interface ProjectPaths {
  readonly schema: string;
  readonly migrations: MigrationSource;
}

/** Applies new migrations to the embedded database, and the seed if it has had none. */
export async function updateEmbedded(database: Database, catalog: Catalog, paths: ProjectPaths): Promise<void> {
  const { edited, skipped } = await migrate(database, paths.migrations, (name) => print(dim(`Applied ${name}.`)));
  for (const message of skipped) warn(yellow(`${message}\n`));
  for (const file of edited) {
    warn(
      yellow(`${file} changed after it was applied.\nTo run it as it is now, stop and delete ${EMBEDDED_DIRECTORY}.\n`),
    );
  }
  await seedEmbedded(database, catalog, dirname(paths.schema));
}

async function seedEmbedded(database: Database, catalog: Catalog, directory: string): Promise<void> {
  const file = ["seed.ts", "seed.js"].map((name) => join(directory, name)).find(existsSync);
  if (!file) return;
  await seedOnce(database, async (marking) => {
    const { default: seed } = await importFile(file);
    if (typeof seed !== "function") {
      throw new Failure(
        `${file} does not export a seed.\nEnd it with \`export default app.seed(async () => { ... })\`.`,
      );
    }
    await runSeed(catalog, marking, (tools) => seed(tools)).catch((error) => {
      throw new Failure(
        `${file} failed: ${describeUserError(error)}\nNothing of it was stored. Mend it and try again.`,
      );
    });
    print(dim(`Seeded from ${file}.`));
  });
}
