import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { defineApp } from "../../src/index.js";
import { createTestApi } from "../../src/testing/index.js";
import { users } from "../../starter/schema/tables.js";
import { createProject, repository } from "../support/cli.js";
import { createDatabase } from "../support/database.js";

const migrations = join(repository, "starter/drizzle");
const app = defineApp({
  tables: { User: users },
  casing: "snake_case",
  context: ({ headers }) => ({ name: headers.get("x-name") ?? "" }),
});
const schema = app.schema([
  app.model("User", () => ({
    access: { read: ({ name }) => ({ name: { eq: name } }), write: ({ name }) => name === "Ada" },
    callbacks: { afterCreate: ({ response }) => response.headers.append("set-cookie", "new=1") },
  })),
]);
const NAMES = "{ users { name } }";
const CREATE = "mutation ($name: String!) { createUser(input: { name: $name }) { name } }";

async function onServer(served = schema) {
  const named = await createDatabase("create table users as select 'Real' as name");
  vi.stubEnv("DATABASE_URL", named.url);
  onTestFinished(() => void vi.unstubAllEnvs());
  return { named, api: await createTestApi(served, { migrations }) };
}

test("an operation runs as the given context, or as that of its headers", async () => {
  const { api } = await onServer();
  onTestFinished(api.close);
  const created = await api.request(CREATE, { variables: { name: "Ada" }, context: { name: "Ada" } });
  expect([created.data, created.headers.getSetCookie()]).toEqual([{ createUser: { name: "Ada" } }, ["new=1"]]);
  expect(await api.request(NAMES, { headers: { "X-Name": "Ada" } })).toMatchObject({
    data: { users: [{ name: "Ada" }] },
    errors: undefined,
    statements: 1,
  });
  expect(await api.request(NAMES, { context: undefined })).toMatchObject({ data: { users: [] }, errors: undefined });
  expect((await api.request(NAMES, { context: undefined, headers: { "x-name": "Ada" } })).data?.users).toHaveLength(1);

  const codeOf = async (query: string, variables = {}) =>
    (await api.request(query, { variables })).errors?.[0]?.extensions.code;
  expect([await codeOf(CREATE, { name: "" }), await codeOf(CREATE), await codeOf("{ no }"), await codeOf("{")]).toEqual(
    ["FORBIDDEN", "BAD_USER_INPUT", "GRAPHQL_VALIDATION_FAILED", "GRAPHQL_PARSE_FAILED"],
  );
  // @ts-expect-error
  await expect(api.request(NAMES, { contxt: {} })).rejects.toThrow("request has no option `contxt`.");
  await expect(api.request(NAMES, { variables: { id: 1n } })).rejects.toThrow("`id` in the variables is a bigint");
});

test("with DATABASE_URL it has a database of its own, which closing drops", async () => {
  const { api, named } = await onServer();
  await api.run(({ records }) => records.User.create({ name: "Ada" }));
  const own = await api.run(({ db }) => db.execute("select current_database() as name"));
  const [name] = /hasmany_test_\w+/.exec(JSON.stringify(own)) ?? [];
  const isThere = async () => (await named.sql(`select from pg_database where datname = '${name}'`)).length === 1;
  expect(await isThere()).toBe(true);
  await api.close();
  expect([await isThere(), await named.sql("select name from users")]).toEqual([false, [["Real"]]]);
  await expect(api.request(NAMES)).rejects.toThrow("This test API is closed.");
});

test("without DATABASE_URL it is embedded, and answers as production does", async () => {
  const api = await createTestApi(app.schema(schema.declarations, { subscriptions: true }), { migrations });
  onTestFinished(api.close);
  await api.run(({ records }) => records.User.create({ name: "Ada" }));
  expect((await api.request(NAMES, { context: { name: "Ada" } })).data).toEqual({ users: [{ name: "Ada" }] });
  const { errors } = await api.request("{ __schema { queryType { name } } }");
  expect(errors?.[0]?.message).toContain("introspection");
  await expect(api.run(() => api.request(NAMES))).rejects.toThrow("This call is inside `run`");
  // No rules apply in `run`, so a test that went on as a caller would prove nothing.
  // @ts-expect-error
  await expect(api.run(({ actAs }) => actAs({ name: "Bo" }))).rejects.toThrow("use `records.as(context)`");
});

test("a script that forgets to close it ends all the same, and leaves no database", async () => {
  const { url, sql } = await createDatabase();
  const script = `
    import { pgTable, serial } from "drizzle-orm/pg-core";
    import { defineApp } from "hasmany";
    import { createTestApi } from "hasmany/testing";
    const app = defineApp({ tables: { User: pgTable("users", { id: serial() }) }, access: { read: true } });
    const api = await createTestApi(app.schema([]), { migrations: ${JSON.stringify(migrations)} });
    console.log((await api.run(({ db }) => db.execute("select current_database() as name")))[0].name);`;
  const options = { cwd: await createProject(), env: { ...process.env, DATABASE_URL: url } };
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], options);
  expect(stdout).toMatch(/^hasmany_test_/);
  expect(await sql("select from pg_database where datname = $1", [stdout.trim()])).toEqual([]);
});

test("a broken rule fails the test, and does not pass for a refusal", async () => {
  const User = app.model("User", () => ({ access: { read: () => ({ nmae: { eq: "Ada" } }) } }));
  const { api } = await onServer(app.schema([User]));
  onTestFinished(api.close);
  await expect(api.request(NAMES)).rejects.toThrow("nmae");
});

test("a model with no rule is refused, as in production", async () => {
  await expect(createTestApi(app.schema([]), { migrations })).rejects.toThrow("no access rule: User.");
});
