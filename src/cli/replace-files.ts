import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { type Files, writeNewFiles } from "./write-new-files.js";

/** Writes files over those that exist. All are written aside first, so a full disk leaves the old ones as they are. */
export async function replaceFiles(directory: string, files: Files): Promise<void> {
  for (const name of Object.keys(files)) await mkdir(dirname(join(directory, name)), { recursive: true });
  const aside = await mkdtemp(join(directory, ".pull-"));
  try {
    await writeNewFiles(aside, files, "Run the command again.");
    for (const name of Object.keys(files)) await rename(join(aside, name), join(directory, name));
  } finally {
    await rm(aside, { recursive: true, force: true });
  }
}
