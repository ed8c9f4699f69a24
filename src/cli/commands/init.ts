import { basename, resolve } from "node:path";
import { command } from "../command.js";
import { starterFiles } from "../starter.js";
import { print } from "../terminal.js";
import { writeNewFiles } from "../write-new-files.js";

export const init = command("init", "Start a new project", ["hasmany init blog"])
  .argument("[dir]", "the project's directory", ".")
  .action(async (directory: string) => {
    const files = await starterFiles(basename(resolve(directory)));
    await writeNewFiles(directory, files, "Name an empty directory, or add models to a Drizzle project with --from.");
    const steps = [...(directory === "." ? [] : [`cd ${directory}`]), "npm install", "npm start"];
    print(["Created a project. To start it:\n", ...steps].join("\n  "));
  });
