import { command, migrationsOption } from "../command.js";
import { withPostgres } from "../connect.js";
import { print, warn, yellow } from "../terminal.js";

export const migrate = command("migrate", "Apply new migrations to DATABASE_URL, under a lock", [
  "DATABASE_URL=postgres://localhost/blog hasmany migrate",
])
  .addOption(migrationsOption())
  .action(async (options: { migrations?: string }) => {
    const { findMigrations } = await import("../drizzle-config.js");
    const { migrate: applyMigrations } = await import("../../db/migrations/migrate.js");
    const source = await findMigrations(options.migrations);
    const { applied, skipped } = await withPostgres((database) =>
      applyMigrations(database, source, (name) => print(`Applied ${name}.`)),
    );
    for (const message of skipped) warn(yellow(message));
    if (applied === 0 && skipped.length === 0) print("The database is up to date.");
  });
