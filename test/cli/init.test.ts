import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createDirectory, createProject, runCli, writeFiles } from "../support/cli.js";

test("a new project depends on a packed copy of the hasmany that made it", async () => {
  const cwd = await createDirectory();
  expect(await runCli(["init", "My Blog"], { cwd })).toMatchObject({ code: 0, stderr: "" });

  const project = join(cwd, "My Blog");
  const { name, dependencies } = JSON.parse(await readFile(join(project, "package.json"), "utf8"));
  expect(name).toBe("my-blog");
  expect(existsSync(join(project, dependencies.hasmany.replace("file:", "")))).toBe(true);
  expect(await readFile(join(project, ".gitignore"), "utf8")).toContain(".hasmany/");
  expect(await readFile(join(project, "Dockerfile"), "utf8")).toContain("COPY vendor vendor");
  expect(await readFile(join(project, ".dockerignore"), "utf8")).toContain(".env");
});

test("it writes nothing when it would overwrite a file", async () => {
  const cwd = await createDirectory();
  await writeFiles(cwd, { "tsconfig.json": "mine" });
  const { code, stderr } = await runCli(["init"], { cwd });
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining("Nothing was written, because it would overwrite tsconfig.json."),
  ]);
  expect(await readdir(cwd)).toEqual(["tsconfig.json"]);
});

test("it keeps a Dockerfile that is there, and says so", async () => {
  const cwd = await createDirectory();
  await writeFiles(cwd, { Dockerfile: "mine" });
  expect(await runCli(["init"], { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Kept your Dockerfile"),
  });
  expect(await readFile(join(cwd, "Dockerfile"), "utf8")).toBe("mine");
});

test("--from writes models that import a Drizzle schema, with the casing of its config", async () => {
  const cwd = await createProject({
    "drizzle.config.ts": 'export default { casing: "snake_case" };',
    "src/db.ts": `
      import { integer, pgTable, serial } from "drizzle-orm/pg-core";
      export const shops = pgTable("shops", { id: serial().primaryKey() });
      export const items = pgTable("items", { id: serial().primaryKey(), shopId: integer().references(() => shops.id) });`,
  });
  expect(await runCli(["init", "--from", "src/db.ts"], { cwd })).toMatchObject({ code: 0, stderr: "" });
  expect(await readFile(join(cwd, "schema/app.ts"), "utf8")).toContain('casing: "snake_case"');
  expect((await runCli(["diagram"], { cwd })).stdout).toContain("[items]");

  const again = await runCli(["init", "--from", "src/db.ts"], { cwd });
  expect([again.code, again.stderr]).toEqual([1, expect.stringContaining("it would overwrite schema/")]);
});
