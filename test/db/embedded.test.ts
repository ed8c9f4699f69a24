import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { Database } from "../../src/db/database.js";
import { openEmbedded } from "../../src/db/embedded/open.js";
import { seedOnce } from "../../src/db/seed-once.js";
import { script } from "../../src/db/transaction.js";
import { createDirectory, writeFiles } from "../support/cli.js";
import { createDatabase } from "../support/database.js";

test("a directory whose creation was cut short is made anew, locked while open, and keeps its rows", async () => {
  const directory = await createDirectory();
  await writeFiles(directory, { unfinished: "", format: "1", "data/PG_VERSION": "18", lock: "1" });

  const first = await openEmbedded(directory);
  await first.primary.query(script("create table kept as select 1 as n"));
  await expect(openEmbedded(directory)).rejects.toThrow(`is in use by process ${process.pid}.`);
  await first.close();
  await expect(first.primary.query(script("select"))).rejects.toMatchObject({ name: "DatabaseUnavailable" });

  const second = await openEmbedded(directory);
  expect((await second.primary.query(script("select n from kept"))).rows).toEqual([["1"]]);
  await second.close();
});

test("a directory of another format is refused and left as it is", async () => {
  const directory = await createDirectory();
  await mkdir(join(directory, "data"));
  await writeFile(join(directory, "format"), "2\n");
  await expect(openEmbedded(directory)).rejects.toThrow(
    /has format 2, and this version of hasmany reads format 1\.\nTo keep/,
  );
  expect(await readFile(join(directory, "format"), "utf8")).toBe("2\n");
});

test("damaged data is refused with a remedy, and not replaced", async () => {
  const directory = await createDirectory();
  await writeFiles(directory, { format: "1\n", "data/PG_VERSION": "9" });
  await expect(openEmbedded(directory)).rejects.toMatchObject({
    name: "SetupError",
    message: expect.stringContaining("delete"),
  });
  expect(await readFile(join(directory, "data/PG_VERSION"), "utf8")).toBe("9");
});

test("a statement too deep for PGlite fails, and is not taken for one with no rows", async () => {
  const { sql } = await createDatabase([], { engine: "pglite" });
  await expect(sql(`select 1${"+1".repeat(2000)}`)).rejects.toMatchObject({ diagnostics: { code: "54001" } });
  expect(await sql("select 1")).toEqual([["1"]]);
});

test("a seed runs again after it failed, and never after it succeeded", async () => {
  const { database, sql } = await createDatabase("create table runs (n int)");
  const seed = (text: string) => (marking: Database) =>
    marking.transaction(async (connection) => void (await connection.query(script(text))));

  await expect(seedOnce(database, seed("insert into runs values (1); select 1 / 0"))).rejects.toThrow("division");
  await seedOnce(database, seed("insert into runs values (2)"));
  await seedOnce(database, seed("insert into runs values (3)"));
  expect(await sql("select n from runs")).toEqual([["2"]]);
});
