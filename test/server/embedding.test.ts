import { ApolloServer } from "@apollo/server";
import { startStandaloneServer } from "@apollo/server/standalone";
import { pgTable, serial } from "drizzle-orm/pg-core";
import express from "express";
import { extendSchema, graphql, parse } from "graphql";
import { connect, defineApp } from "hasmany";
import { afterAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { createDatabase } from "../support/database.js";
import { blog, blogSql } from "./blog.js";
import { clientOf, createLog, listen, outcome } from "./serve.js";

const db = await createDatabase(blogSql);
const { logger, entries } = createLog();
const api = connect(blog, { url: db.url, logger, limits: { depth: 4 } });
afterAll(() => api.close());

const names = async () => (await db.sql("select name from users order by id")).flat();
beforeEach(async () => void (await db.sql("delete from users where id > 2")));

async function ownApollo(
  options: Partial<Pick<typeof api, "schema" | "context">> & { plugins: (typeof api.plugin)[] },
) {
  const { schema = api.schema, context = api.context, plugins } = options;
  const apollo = new ApolloServer({ schema, plugins, allowBatchedHttpRequests: true, stopOnTerminationSignals: false });
  const { url } = await startStandaloneServer(apollo, { context, listen: { port: 0, host: "127.0.0.1" } });
  onTestFinished(() => apollo.stop());
  return clientOf(url);
}

const addUsers = (first: string, second: string) =>
  `mutation { a: createUser(input: { name: "${first}" }) { name } b: createUser(input: { name: "${second}" }) { name } }`;

describe.each([
  ["node:http", () => listen(api.handler, "/")],
  ["Express", () => listen(express().use("/api", api.handler), "/api")],
  ["Express after its JSON parser", () => listen(express().use(express.json()).use("/api", api.handler), "/api")],
  ["Express after its raw parser", () => listen(express().use(express.raw({ type: "*/*" }), api.handler))],
  ["an Apollo Server of one's own", () => ownApollo({ plugins: [api.plugin] })],
])("in %s", (_, start) => {
  test("reads obey the caller's rules", async () => {
    const { request, get } = await start();
    const query = "{ user(id: 2) { posts { title } } }";
    expect(await (await get({ query })).json()).toEqual({ data: { user: { posts: [{ title: "Three" }] } } });
    expect((await request(query, {}, { "x-user": "editor" })).data.user.posts).toHaveLength(2);
  });

  test("a request is one transaction", async () => {
    const { request } = await start();
    const failed = await request(addUsers("Cy", "Ann"));
    expect(failed).toMatchObject({ data: null, errors: [{ extensions: { code: "RECORD_INVALID" } }] });
    expect(await names()).toEqual(["Ann", "Bo"]);
    expect(await request(addUsers("Cy", "Di"))).toEqual({ data: { a: { name: "Cy" }, b: { name: "Di" } } });
    expect(await names()).toEqual(["Ann", "Bo", "Cy", "Di"]);
  });

  test("limits hold, refusals have their status, and faults reach only the log", async () => {
    const { post } = await start();
    const deep = "{ users { posts { author { posts { id } } } } }";
    const counted = { query: "query ($n: Int) { users(limit: $n) { id } }", variables: { n: "x" } };
    expect(await outcome(post({ query: deep }))).toEqual([400, "LIMIT_EXCEEDED"]);
    expect(await outcome(post(counted))).toEqual([400, "BAD_USER_INPUT"]);
    expect(await outcome(post({ query: "{ __typename }" }, { "x-user": "stranger" }))).toEqual([
      401,
      "UNAUTHENTICATED",
    ]);
    entries.length = 0;
    expect(await (await post({ query: "{ __typename }" }, { "x-user": "broken" })).text()).not.toContain("ldap");
    expect(JSON.stringify(entries)).toContain("ldap");
  });
});

test("without the plugin, reads work and mutations are refused", async () => {
  const { request } = await ownApollo({ plugins: [] });
  expect(await request("{ post(id: 1) { author { name } } }")).toEqual({ data: { post: { author: { name: "Ann" } } } });
  expect((await request(addUsers("Cy", "Di"))).errors[0].message).toContain("plugin");
  expect(await names()).toEqual(["Ann", "Bo"]);
});

test("each operation of a batch is a transaction of its own", async () => {
  const { post } = await ownApollo({ plugins: [api.plugin] });
  const batch = [addUsers("Cy", "Di"), addUsers("Ed", "Ann"), addUsers("Flo", "Gil"), "{ post(id: 4) { title } }"];
  const response = await post(
    batch.map((query) => ({ query })),
    { "x-user": "editor" },
  );
  expect(await response.json()).toMatchObject([
    { data: { a: { name: "Cy" }, b: { name: "Di" } } },
    { data: null, errors: [{ extensions: { code: "RECORD_INVALID" } }] },
    { data: { a: { name: "Flo" }, b: { name: "Gil" } } },
    { data: { post: { title: "Draft" } } },
  ]);
  expect((await names()).sort()).toEqual(["Ann", "Bo", "Cy", "Di", "Flo", "Gil"]);
});

test("a server of one's own may add to the schema and to the context", async () => {
  const schema = extendSchema(api.schema, parse("extend type Query { region: String }"));
  Object.assign(schema.getQueryType()?.getFields().region ?? {}, { resolve: (_parent, _args, { region }) => region });
  const context: typeof api.context = async (http) => ({ ...(await api.context(http)), region: "north" });
  const { request } = await ownApollo({ schema, context, plugins: [api.plugin] });
  expect(await request("{ region user(id: 2) { posts { title } } }")).toEqual({
    data: { region: "north", user: { posts: [{ title: "Three" }] } },
  });
});

test("the plugin keeps to the trusted documents", async () => {
  const trusted = "{ user(id: 1) { name } }";
  const strict = connect(blog, { url: db.url, logger, trustedDocuments: { one: trusted } });
  onTestFinished(strict.close);
  const { post } = await ownApollo({ ...strict, plugins: [strict.plugin] });
  expect(await outcome(post({ query: trusted }))).toEqual([200, undefined]);
  expect(await outcome(post({ query: "{ users { name } }" }))).toEqual([403, "FORBIDDEN"]);
});

test("graphql-js reads with the schema and a context", async () => {
  const contextValue = await api.context({ req: { headers: { "x-user": "editor" } } });
  const result = await graphql({ schema: api.schema, source: "{ post(id: 4) { title } }", contextValue });
  expect(result).toEqual({ data: { post: { title: "Draft" } } });
});

describe("run", () => {
  test("gives its result, and applies rules only when asked", async () => {
    const counts = await api.run(async ({ records }) => [
      await records.Post.count(),
      await records.as({ editor: false }).Post.count(),
    ]);
    expect(counts).toEqual([4, 3]);
  });

  test("stores all of its work or none", async () => {
    const failing = api.run(async ({ records }) => {
      await records.User.create({ name: "Cy" });
      throw new Error("Half way.");
    });
    await expect(failing).rejects.toThrow("Half way.");
    await api.run(({ records }) => records.User.create({ name: "Di" }));
    expect(await names()).toEqual(["Ann", "Bo", "Di"]);
  });
});

test("a request that comes after close is told to try elsewhere", async () => {
  const closed = connect(blog, { url: db.url, logger });
  const { post } = await listen(closed.handler);
  await closed.close();
  expect(await outcome(post({ query: "{ users { id } }" }))).toEqual([503, "UNAVAILABLE"]);
});

test("connect refuses an app with no rules, and a URL that is not Postgres'", () => {
  const open = defineApp({ tables: { Note: pgTable("notes", { id: serial().primaryKey() }) } }).schema([]);
  expect(() => connect(open, { url: db.url })).toThrow("These models have no access rule: Note.");
  expect(() => connect(blog, { url: "" })).toThrow("connect has no Postgres URL.");
});
