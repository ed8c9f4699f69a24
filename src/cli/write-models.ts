import { existsSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { modelsFromDrizzle } from "../adopt/from-drizzle.js";
import type { AppOptions } from "../model/declare/app.js";
import { importFile } from "./import-file.js";
import { plain, print } from "./terminal.js";
import { writeNewFiles } from "./write-new-files.js";

/** Writes model files into a folder of a project, for the Drizzle tables that a file exports. */
export async function writeModels(tablesFile: string, folder: string, project: string): Promise<void> {
  const { files, notes } = await modelsFromDrizzle({
    exports: await importFile(tablesFile),
    importPath: importPath(folder, tablesFile),
    casing: await configuredCasing(project),
  });
  const shown = relative(".", folder) || ".";
  await writeNewFiles(shown, files, "Name another place with --schema, such as --schema api/index.ts.");
  for (const note of notes) print(plain(note));
  print(`Wrote the models to ${shown}. Serve them with \`hasmany dev\`.`);
}

function importPath(folder: string, file: string): string {
  const path = relative(folder, file).replaceAll(sep, "/");
  return (path.startsWith("../") ? path : `./${path}`).replace(/\.([cm]?)ts$/, ".$1js");
}

async function configuredCasing(project: string): Promise<AppOptions["casing"]> {
  const file = ["ts", "js"].map((extension) => join(project, `drizzle.config.${extension}`)).find(existsSync);
  if (!file) return undefined;
  // A config often throws without its environment. The notes then ask about `casing`, if it matters.
  const config = await importFile(file).then(
    (exports) => exports.default,
    () => undefined,
  );
  const casing = typeof config === "object" && config !== null && "casing" in config && config.casing;
  return casing === "snake_case" || casing === "camelCase" ? casing : undefined;
}
