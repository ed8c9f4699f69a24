import { expect, test } from "vitest";
import { createProject, runCli } from "../support/cli.js";
import { freePort } from "../support/cluster.js";
import { createDatabase } from "../support/database.js";
import { migrationFiles } from "./migration-files.js";

const first = "create table notes (body text);\n--> statement-breakpoint\ninsert into notes values ('one');";
const second = "insert into notes values ('two'); select pg_sleep(0.2);";

async function setUp(files: Record<string, string>) {
  const { url, sql } = await createDatabase();
  const cwd = await createProject(files);
  return { cwd, url, sql, run: () => runCli(["migrate"], { cwd, env: { DATABASE_URL: url } }) };
}

test("each migration is applied once, even by several processes at a time", async () => {
  const { run, sql } = await setUp(migrationFiles(first, second));
  const runs = await Promise.all([run(), run(), run()]);
  expect(runs.map(({ code }) => code)).toEqual([0, 0, 0]);
  expect(await sql("table notes")).toEqual([["one"], ["two"]]);
  expect(await run()).toEqual({ code: 0, stdout: "The database is up to date.\n", stderr: "" });
});

test("a failed migration is named and leaves nothing of itself", async () => {
  const { run, sql } = await setUp(migrationFiles(first, `${second}--> statement-breakpoint\ndrop table nowhere;`));
  expect(await run()).toEqual({
    code: 1,
    stdout: "Applied 0000_step.\n",
    stderr:
      'The migration drizzle/0001_step.sql failed: table "nowhere" does not exist\n' +
      "It was rolled back, and no later one ran. Mend it and try again.\n",
  });
  expect(await sql("table notes")).toEqual([["one"]]);
});

const journal = (...entries: object[]) => ({ "drizzle/meta/_journal.json": JSON.stringify({ entries }) });

test.each([
  ["no folder", {}, "Run `npx drizzle-kit generate`"],
  ["a merge conflict in the journal", { "drizzle/meta/_journal.json": "<<<<<<<" }, "is not a drizzle-kit journal"],
  ["a missing file", journal({ tag: "gone", when: 1 }), "Cannot read drizzle/gone.sql"],
  [
    "a migration that would be skipped",
    { ...migrationFiles(first, second), ...journal({ tag: "0000_step", when: 2 }, { tag: "0001_step", when: 1 }) },
    "it would never run",
  ],
])("%s is reported", async (_, files, message) => {
  expect(await (await setUp(files)).run()).toEqual({ code: 1, stdout: "", stderr: expect.stringContaining(message) });
});

test("a missing, malformed or unreachable DATABASE_URL is reported without its password", async () => {
  const cwd = await createProject(migrationFiles(first));
  const port = await freePort();
  for (const [DATABASE_URL, cause] of [
    [undefined, "DATABASE_URL is not set."],
    ["mysql://me:hunter2@127.0.0.1/db", "DATABASE_URL is not a Postgres URL."],
    [
      `postgres://me:hunter2@127.0.0.1:${port}/db?channel_binding=yes`,
      "The database URL is wrong: channel_binding yes is not supported",
    ],
    [`postgres://me:hunter2@127.0.0.1:${port}/db`, `Cannot reach the database: connect ECONNREFUSED 127.0.0.1:${port}`],
  ]) {
    const { code, stderr } = await runCli(["migrate"], { cwd, env: { DATABASE_URL } });
    expect([code, ...stderr.split("\n")]).toEqual([1, cause, expect.not.stringContaining("hunter2"), ""]);
  }
});
