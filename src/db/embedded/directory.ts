import { existsSync } from "node:fs";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { SetupError } from "../errors.js";

/** Format 1 is the data directory of PGlite 0.6, under `data/`. */
const FORMAT = "1";

/** Calls `start` with the data directory, unless it has another format. One whose creation was cut short is made anew. */
export async function openDataDirectory<T>(directory: string, start: (data: string) => Promise<T>): Promise<T> {
  const data = join(directory, "data");
  const formatFile = join(directory, "format");
  const unfinished = join(directory, "unfinished");

  if (existsSync(unfinished) || !(existsSync(data) || existsSync(formatFile))) {
    await writeFile(unfinished, "");
    await rm(data, { recursive: true, force: true });
    await writeFile(formatFile, `${FORMAT}\n`);
  }
  const format = (await readFile(formatFile, "utf8").catch(() => "unknown")).trim();
  if (format !== FORMAT) {
    throw new SetupError(
      `The embedded database in ${directory} has format ${format}, and this version of hasmany reads format ${FORMAT}.\n` +
        `To keep its rows, dump ${data} with pgDump from @electric-sql/pglite-tools, on the PGlite that wrote it, ` +
        `load the dump into Postgres and set DATABASE_URL. To start again from the seed, delete ${directory}.`,
    );
  }

  if (!existsSync(data)) await writeFile(unfinished, "");
  const started = await start(data);
  await rm(unfinished, { force: true });
  return started;
}
