import { lstatSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { Failure } from "./failure.js";

/** Each file's content, by its path inside a directory. */
export type Files = Record<string, string | Uint8Array>;

/** Writes all the files or none, and never over another. */
export async function writeNewFiles(directory: string, files: Files, remedy: string): Promise<void> {
  const entries = Object.entries(files).map(([name, content]) => [join(directory, name), content] as const);
  const existing = entries.map(([path]) => path).filter((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (existing.length > 0) {
    throw new Failure(`Nothing was written, because it would overwrite ${existing.join(", ")}.\n${remedy}`);
  }

  const written: string[] = [];
  try {
    for (const [path, content] of entries) {
      const created = await mkdir(dirname(path), { recursive: true });
      if (created) written.push(created);
      await writeFile(path, content, { flag: "wx" });
      written.push(path);
    }
  } catch (error) {
    for (const path of written) await rm(path, { recursive: true, force: true });
    throw error;
  }
}
