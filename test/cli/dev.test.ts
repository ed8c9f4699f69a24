import { cp, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createLedger } from "../deployment/ledger.js";
import { createProject, repository, runCli, startCli, writeFiles } from "../support/cli.js";
import { createDatabase } from "../support/database.js";

const starter = (file: string) => readFile(join(repository, "starter", file), "utf8");
const tablesSql = () => starter("drizzle/0000_create_tables.sql");

async function starterProject() {
  const cwd = await createProject();
  await cp(join(repository, "starter"), cwd, { recursive: true });
  return cwd;
}

const USERS = "{ users { name } }";
const users = (...names: string[]) => ({ data: { users: names.map((name) => ({ name })) } });

test("the embedded database is seeded once, locked, and keeps what was acknowledged through kill -9", async () => {
  const cwd = await starterProject();
  const seed = await starter("schema/seed.ts");
  await writeFiles(cwd, { "schema/seed.ts": seed.replace(/\}\);\n$/, 'throw new Error("Half way.");\n});') });
  const failed = await runCli(["dev", "--port", "0"], { cwd });
  expect(failed).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^schema\/seed.ts failed: Half way.\nSee schema/),
  });

  await writeFiles(cwd, { "schema/seed.ts": seed });
  const first = await startCli(["dev"], { cwd });
  await first.request('mutation { createUser(input: { name: "Bo" }) { id } }');
  const second = await runCli(["dev", "--port", "0"], { cwd });
  expect(second).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^The embedded database in .hasmany is in use by process \d+.\n.*\n$/),
  });
  await first.stop("SIGKILL");

  const restarted = await startCli(["dev"], { cwd });
  expect(await restarted.request(USERS)).toEqual(users("Ada", "Bo"));

  const journal = JSON.parse(await starter("drizzle/meta/_journal.json"));
  journal.entries.push({ tag: "0001_shout", when: journal.entries[0].when + 1 });
  await writeFiles(cwd, {
    "drizzle/0001_shout.sql": "update users set name = upper(name)",
    "drizzle/meta/_journal.json": JSON.stringify(journal),
  });
  await expect.poll(() => restarted.request(USERS)).toEqual(users("ADA", "BO"));
  await writeFiles(cwd, { "drizzle/0001_shout.sql": "update users set name = lower(name)" });
  await expect.poll(() => restarted.output.stderr).toContain("drizzle/0001_shout.sql changed after it was applied.");
  expect((await restarted.stop("SIGINT")).code).toBe(0);
});

test("DATABASE_URL is neither migrated nor seeded", async () => {
  const { url, sql } = await createDatabase(await tablesSql());
  const server = await startCli(["dev"], { cwd: await starterProject(), env: { DATABASE_URL: url } });
  expect(await server.request(USERS)).toEqual(users());
  expect(await sql("select to_regnamespace('drizzle')")).toEqual([[null]]);
});

test("each operation gets one line, with its cost and its errors", async () => {
  const { url } = await createDatabase(await tablesSql());
  const server = await startCli(["dev"], { cwd: await starterProject(), env: { DATABASE_URL: url } });
  await server.request("query IntrospectionQuery { __schema { description } }");
  await server.request(`query Names ${USERS}`);
  await server.request('mutation { createUser(input: { name: "" }) { id } }');
  await expect
    .poll(() => server.output.stdout)
    .toMatch(/\n\nquery Names {2}1 statement, \d+ ms\nmutation {2}\d+ statements?, \d+ ms {2}RECORD_INVALID\n$/);
});

test("a fault in the user's code is shown with its place", async () => {
  const { url } = await createDatabase(await tablesSql());
  const cwd = await starterProject();
  const model = await starter("schema/models/user.ts");
  const faulty = model.replace("read: true", 'read: () => { throw new TypeError("No."); }');
  await writeFiles(cwd, { "schema/models/user.ts": faulty });
  const server = await startCli(["dev"], { cwd, env: { DATABASE_URL: url } });
  await server.request(USERS);
  await expect.poll(() => server.output.stderr).toBe("TypeError: No.\nSee schema/models/user.ts:7\n");
});

test("a saved model is served, and a broken one is shown while the last good schema stays", async () => {
  const { url } = await createDatabase([await tablesSql(), "insert into users (name) values ('Ada')"]);
  const cwd = await starterProject();
  const server = await startCli(["dev"], { cwd, env: { DATABASE_URL: url } });
  const model = await starter("schema/models/user.ts");
  const withAssociation = (name: string) => model.replace("posts:", `${name}:`);
  const serves = async (field: string) => "data" in (await server.request(`{ users { ${field} { id } } }`));

  // As many editors save: to another file, which then takes the place of the first.
  await writeFiles(cwd, { "schema/models/user.ts~": withAssociation("articles") });
  await rename(join(cwd, "schema/models/user.ts~"), join(cwd, "schema/models/user.ts"));
  await expect.poll(() => serves("articles")).toBe(true);

  await writeFiles(cwd, { "schema/models/user.ts": "export const User = (" });
  await expect.poll(() => server.output.stderr).toContain("schema/models/user.ts:1:");
  await writeFiles(cwd, { "schema/models/user.ts": model.replace('"Post"', '"Posts"') });
  await expect.poll(() => server.output.stderr).toContain('Did you mean "Post"?');
  await rm(join(cwd, "schema/models/user.ts"));
  await expect.poll(() => server.output.stderr).toContain("Cannot find module './models/user.js'");
  expect(await serves("articles")).toBe(true);

  await writeFiles(cwd, { "schema/models/user.ts": withAssociation("essays") });
  await expect.poll(() => serves("essays")).toBe(true);

  // As a checkout of another branch may do.
  await cp(join(cwd, "schema"), join(cwd, "kept"), { recursive: true });
  await writeFiles(cwd, { "kept/models/user.ts": withAssociation("notes") });
  const failures = server.output.stderr.length;
  await rm(join(cwd, "schema"), { recursive: true });
  await expect.poll(() => server.output.stderr.length).toBeGreaterThan(failures);
  await rename(join(cwd, "kept"), join(cwd, "schema"));
  await expect.poll(() => serves("notes")).toBe(true);
});

test("models with no rule are named, such as one left out of the schema", async () => {
  const cwd = await starterProject();
  await writeFiles(cwd, {
    "schema/index.ts": (await starter("schema/index.ts")).replace("[User, Post]", "[User]"),
  });
  const server = await startCli(["dev"], { cwd, env: { DATABASE_URL: (await createDatabase()).url } });
  expect(server.output.stdout).toMatch(/^Open to every caller, .*: Post\.$/m);
});

test("a table that the database lacks comes with advice to migrate", async () => {
  const env = { DATABASE_URL: (await createDatabase()).url };
  const server = await startCli(["dev"], { cwd: await starterProject(), env });
  await server.request(USERS);
  await expect.poll(() => server.output.stderr).toMatch(/"users" does not exist.*\n.*drizzle-kit generate/);
});

test("a port in use is reported", async () => {
  const options = { cwd: await createLedger(), env: { DATABASE_URL: (await createDatabase()).url } };
  const { port } = new URL((await startCli(["dev"], options)).url);
  expect(await runCli(["dev"], { ...options, env: { ...options.env, PORT: port } })).toEqual({
    code: 1,
    stdout: "",
    stderr: `Port ${port} is in use.\nStop what is listening there, or choose another with --port.\n`,
  });
});

test("what holds only without a race is said at start", async () => {
  const cwd = await starterProject();
  const model = await starter("schema/models/user.ts");
  await writeFiles(cwd, { "schema/models/user.ts": model.replace("presence", "uniqueness") });
  const server = await startCli(["dev"], { cwd, env: { DATABASE_URL: (await createDatabase()).url } });
  await expect.poll(() => server.output.stderr).toMatch(/^User.name: .*unique/s);
});
