import { migrate as applyMigrations } from "../../db/migrate.js";
import { command, migrationsOption } from "../command.js";
import { withPostgres } from "../connect.js";
import { print } from "../terminal.js";

export const migrate = command("migrate", "Apply new migrations to DATABASE_URL, under a lock", [
  "DATABASE_URL=postgres://localhost/blog hasmany migrate",
])
  .addOption(migrationsOption())
  .action(async (options: { migrations: string }) => {
    const count = await withPostgres((database) =>
      applyMigrations(database, options.migrations, (name) => print(`Applied ${name}.`)),
    );
    if (count === 0) print("The database is up to date.");
  });
