import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { drizzle } from "drizzle-orm/postgres-js";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import { expect, test } from "vitest";
import { createProject, repository, runCli, startCli, writeFiles } from "../support/cli.js";
import { createDatabase } from "../support/database.js";

const kitPackage = JSON.parse(readFileSync(join(repository, "node_modules/drizzle-kit/package.json"), "utf8"));
const onDrizzle1 = !kitPackage.version.startsWith("0.");

const source = (step: number) => `create table if not exists steps (id int); insert into steps values (${step});`;

/** Step 1 is dated 2024-01-01, step 2 a day later, and so on. */
function journalLayout(steps: number[], out = "drizzle") {
  const entries = steps.map((step, idx) => ({ idx, tag: `000${step}_step`, when: Date.UTC(2024, 0, step) + 123 }));
  return {
    [`${out}/meta/_journal.json`]: JSON.stringify({ version: "7", dialect: "postgresql", entries }),
    ...Object.fromEntries(steps.map((step) => [`${out}/000${step}_step.sql`, source(step)])),
  };
}

function folderLayout(steps: number[], out = "drizzle") {
  return Object.fromEntries(steps.map((step) => [`${out}/2024010${step}000000_step/migration.sql`, source(step)]));
}

const layout = onDrizzle1 ? folderLayout : journalLayout;

const config = (settings: object = {}) => ({
  "drizzle.config.ts": `import { defineConfig } from "drizzle-kit";
    export default defineConfig({
      dialect: "postgresql", dbCredentials: { url: process.env.DATABASE_URL }, ...${JSON.stringify(settings)} });`,
});

async function setUp(files: Record<string, string>, packages = ["drizzle-kit", "postgres"]) {
  const { url, sql } = await createDatabase();
  const cwd = await createProject(files, packages);
  const env = { ...process.env, DATABASE_URL: url };
  const bin = join(repository, "node_modules/drizzle-kit", kitPackage.bin["drizzle-kit"]);
  return {
    write: (more: Record<string, string>) => writeFiles(cwd, more),
    clear: () => rm(join(cwd, "drizzle"), { recursive: true }),
    ours: () => runCli(["migrate"], { cwd, env }),
    theirs: () => promisify(execFile)(process.execPath, [bin, "migrate"], { cwd, env }),
    steps: async () => (await sql("table steps")).join(),
    sql,
    cwd,
    url,
  };
}

test("it takes turns with drizzle-kit, in the folder and table that drizzle.config names", async () => {
  const app = await setUp(config({ out: "db", migrations: { schema: "My $$ log", table: "runs" } }));
  for (const [index, run] of [app.ours, app.theirs, app.ours].entries()) {
    await app.write(layout([1, 2, 3].slice(0, index + 1), "db"));
    await run();
  }
  await app.theirs();
  expect(await app.steps()).toBe("1,2,3");
}, 60_000);

test("it shares its table with Drizzle's migrator", async () => {
  const app = await setUp(layout([1]));
  const theirs = drizzle({ connection: { url: app.url, onnotice: () => {} } });
  await migrate(theirs, { migrationsFolder: join(app.cwd, "drizzle") });
  await app.write(layout([1, 2]));
  expect((await app.ours()).stdout).toMatch(/^Applied \d+_step.\n$/);
  await migrate(theirs, { migrationsFolder: join(app.cwd, "drizzle") });
  await theirs.$client.end();
  expect(await app.steps()).toBe("1,2");
});

test("progress moves to a table that is named later, with no drizzle-kit installed", async () => {
  const app = await setUp(layout([1]), []);
  await app.ours();
  await app.write({ ...layout([1, 2]), ...config({ migrations: { schema: "public", table: "runs" } }) });
  expect(await app.ours()).toMatchObject({ code: 0, stderr: "" });
  expect([await app.steps(), await app.sql("select count(*) from runs")]).toEqual(["1,2", [["2"]]]);
});

test("a config that does not load stops the command if it names the table", async () => {
  const app = await setUp({
    ...layout([1]),
    "drizzle.config.ts": 'import "gone"; export default { migrations: { table: "runs" } };',
  });
  expect(await app.ours()).toMatchObject({ code: 1, stdout: "" });
  await app.write({ "drizzle.config.ts": 'process.exit(1); export default { migrations: { prefix: "timestamp" } };' });
  expect(await app.ours()).toMatchObject({ code: 0, stderr: expect.stringContaining("Cannot load drizzle.config.ts") });
});

test("an older migration in a journal is named until it is recorded, and an edited one does not run again", async () => {
  const app = await setUp(journalLayout([2]));
  await app.ours();
  await app.write({ ...journalLayout([1, 2, 3]), "drizzle/0002_step.sql": source(9) });
  const { stderr } = await app.ours();
  expect(stderr).toContain("drizzle/0001_step.sql was skipped");
  expect(await app.steps()).toBe("2,3");
  await app.sql(stderr.slice(stderr.indexOf("insert into")));
  expect(await app.ours()).toEqual({ code: 0, stdout: "The database is up to date.\n", stderr: "" });
});

test("a folder that mixes both layouts is refused", async () => {
  const app = await setUp({ ...journalLayout([1]), ...folderLayout([2]) });
  expect(await app.ours()).toMatchObject({ code: 1, stderr: expect.stringContaining("drizzle-kit up") });
});

if (onDrizzle1) {
  test("history from 0.x carries on before and after 1.0 upgrades its table, and older migrations run", async () => {
    const app = await setUp({ ...journalLayout([2]), ...config() });
    await app.ours();
    await app.clear();
    await app.write({ ...folderLayout([2, 4]), "drizzle/20240102000000_step/migration.sql": source(9) });
    await app.ours();
    await app.theirs();
    await app.write(folderLayout([1]));
    await app.ours();
    await app.theirs();
    expect(await app.steps()).toBe("2,4,1");
  }, 60_000);
} else {
  test("the layout of 1.0 asks for Drizzle 1.0", async () => {
    const app = await setUp(folderLayout([1]));
    expect(await app.ours()).toMatchObject({ code: 1, stderr: expect.stringContaining("Install drizzle-orm 1.0") });
  });
}

test("dev applies a migration that is saved in the folder that drizzle.config names", async () => {
  const schema = `import { integer, pgTable } from "drizzle-orm/pg-core";
    import { defineApp } from "hasmany";
    const app = defineApp({ tables: { Step: pgTable("steps", { id: integer().primaryKey() }) } });
    export default app.schema([app.model("Step", () => ({}))]);`;
  const cwd = await createProject({ "schema/index.ts": schema, ...config({ out: "db" }), ...layout([1], "db") });
  const server = await startCli(["dev"], { cwd });
  await writeFiles(cwd, layout([1, 2], "db"));
  await expect.poll(() => server.output.stdout.match(/Applied/g)?.length, { timeout: 20_000 }).toBe(2);
  await server.stop();
}, 60_000);
