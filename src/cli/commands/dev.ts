import { command, migrationsOption, portOption } from "../command.js";
import type { DevOptions } from "../develop.js";

export const dev = command("dev", "Serve on loopback, and reload when a file is saved", [
  "hasmany dev",
  "DATABASE_URL=postgres://localhost/blog hasmany dev --port 4001",
])
  .addOption(portOption())
  .addOption(migrationsOption())
  .action(async (options: DevOptions) => {
    const { develop } = await import("../develop.js");
    await develop(options);
  });
