import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, runCli } from "../support/cli.js";

const SCHEMA = `
  import { integer, pgTable } from "drizzle-orm/pg-core";
  import { defineApp } from "hasmany";
  import { key } from "./key.js";
  const notes = pgTable("notes", { [key]: integer().primaryKey() });
  export default defineApp({ tables: { Note: notes } }).schema([]);
`;

test("an import of a .js file finds that file, and its TypeScript source only while it is missing", async () => {
  const cwd = await createProject({ "schema/index.ts": SCHEMA, "schema/key.ts": 'export const key = "fromSource";' });
  expect((await runCli(["print"], { cwd })).stdout).toContain("fromSource");

  await writeFile(join(cwd, "schema/key.js"), 'export const key = "fromCompiled";');
  expect((await runCli(["print"], { cwd })).stdout).toContain("fromCompiled");

  await Promise.all(["key.js", "key.ts"].map((name) => rm(join(cwd, "schema", name))));
  expect(await runCli(["print"], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Cannot find module './key.js', imported by schema/index.ts"),
  });
});
