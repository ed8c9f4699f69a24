import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { command } from "../command.js";
import { starterFiles } from "../starter.js";
import { print } from "../terminal.js";
import { writeNewFiles } from "../write-new-files.js";

/** The project works without these, so one that is there already is no obstacle. */
const OPTIONAL_FILES = ["Dockerfile", ".dockerignore"];

export const init = command("init", "Start a new project, or write models for a Drizzle schema", [
  "hasmany init blog",
  "hasmany init --from src/db/schema.ts",
])
  .argument("[dir]", "the project's directory", ".")
  .option("--from <file>", "the file that exports your Drizzle tables")
  .action(async (directory: string, { schema, from }: { schema: string; from?: string }) => {
    if (from === undefined) return startProject(directory);
    const { adoptDrizzle } = await import("../adopt-drizzle.js");
    await adoptDrizzle(from, resolve(directory, dirname(schema)), directory);
  });

async function startProject(directory: string): Promise<void> {
  const files = await starterFiles(basename(resolve(directory)));
  const kept = OPTIONAL_FILES.filter((name) => existsSync(join(directory, name)));
  for (const name of kept) delete files[name];
  await writeNewFiles(directory, files, "Name an empty directory, or add models to a Drizzle project with --from.");
  for (const name of kept) print(`Kept your ${name}, and wrote none.`);
  const cd = `cd ${/^[\w./-]+$/.test(directory) ? directory : JSON.stringify(directory)}`;
  const steps = [...(directory === "." ? [] : [cd]), "npm install", "npm start"];
  print(["Created a project. To start it:\n", ...steps].join("\n  "));
}
