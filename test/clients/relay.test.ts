import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { bigint, pgEnum, pgTable, primaryKey, serial, text, timestamp } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { app, blogSql, models } from "../server/blog.js";
import { createBlogProject, serve } from "../server/serve.js";
import { repository, runCli, writeFiles } from "../support/cli.js";
import { createDatabase } from "../support/database.js";

const db = await createDatabase(blogSql);
const server = await serve(db, { schema: app.schema(models, { relay: true }) });
const editor = { "x-user": "editor" };
const NODE = "query ($id: ID!) { node(nodeId: $id) { __typename nodeId } }";

test("every row with a key has a global id, by which `node` finds it", async () => {
  const fields = "{ __typename nodeId }";
  const { data } = await server.request(`{ users ${fields} posts ${fields} photos ${fields} tickets ${fields} }`);
  const rows = Object.values(data).flat();
  expect(new Set(rows.map(({ nodeId }) => nodeId)).size).toBe(9);
  for (const row of rows) expect(await server.request(NODE, { id: row.nodeId })).toEqual({ data: { node: row } });
});

test("a row that the caller may not read looks like a missing one", async () => {
  const id = (await server.request("{ post(id: 4) { nodeId } }", {}, editor)).data.post.nodeId;
  expect((await server.request(NODE, { id }, editor)).data.node.__typename).toBe("Post");
  expect(await server.request(NODE, { id })).toEqual({ data: { node: null } });
});

const encoded = (value: unknown) => Buffer.from(JSON.stringify(value)).toString("base64url");

test.each([
  "",
  "1",
  ...[{}, ["Post"], ["Post", "abc"], ["Post", {}], ["Post", "1", "2"], ["Tally", "1"], ["Query", "1"]].map(encoded),
])("the id %j finds nothing", async (id) => {
  expect(await server.request(NODE, { id })).toEqual({ data: { node: null } });
});

test("look-ups of one model share their statements", async () => {
  const { posts } = (await server.request("{ posts { nodeId } }")).data;
  const fields = posts.map(({ nodeId }, n) => `n${n}: node(nodeId: "${nodeId}") { ...Post }`);
  const query = `{ ${fields.join(" ")} } fragment Post on Post { title comments { body } }`;
  const statements = await db.countStatements(async () => {
    expect((await server.request(query)).data).toEqual({
      n0: { title: "One", comments: [{ body: "Good" }] },
      n1: { title: "Two", comments: [] },
      n2: { title: "Three", comments: [] },
    });
  });
  expect(statements).toBe(2);
});

test("a key of any types and names makes an id, and a hidden key makes none", async () => {
  const level = pgEnum("level", ["very high"]);
  const columns = {
    sensor: text(),
    at: timestamp({ withTimezone: true }),
    count: bigint({ mode: "bigint" }),
    level: level(),
  };
  const readings = pgTable("readings", columns, (r) => [primaryKey({ columns: [r.sensor, r.at, r.count, r.level] })]);
  const secrets = pgTable("secrets", { id: serial().primaryKey(), note: text() });
  const sensors = defineApp({ tables: { Reading: readings, Secret: secrets }, access: { read: true } });
  const declarations = [
    sensors.model("Reading", () => ({ fields: { sensor: { name: "source" } } })),
    sensors.model("Secret", () => ({ fields: { id: { hidden: true } } })),
  ];
  const row = `insert into readings values ('a:"é"', '2024-01-31 09:30:00.123456Z', 9007199254740993, 'very high')`;
  const own = await serve(await createDatabase([{ level, readings, secrets }, row]), {
    schema: sensors.schema(declarations, { relay: true }),
  });

  const [node] = (await own.request("{ readings { __typename nodeId } }")).data.readings;
  expect(await own.request(NODE, { id: node.nodeId })).toEqual({ data: { node } });
  expect((await own.request("{ secrets { nodeId } }")).errors[0].message).toContain('Cannot query field "nodeId"');
});

test("a custom field may return a Node, also in a subgraph", async () => {
  const pinned = app.extend({
    typeDefs: "extend type Query { pinned: Node }",
    resolvers: { Query: { pinned: () => ({ __typename: "User", id: 2 }) } },
  });
  const { request } = await serve(db, { schema: app.schema([...models, pinned], { relay: true, federation: true }) });
  const { data } = await request("{ pinned { nodeId ... on User { name } } user(id: 2) { nodeId name } }");
  expect(data.pinned).toEqual({ nodeId: data.user.nodeId, name: "Bo" });
});

test("a model named Node stops the start", async () => {
  const graph = defineApp({ tables: { Node: pgTable("nodes", { id: serial().primaryKey() }) } });
  await expect(serve(db, { schema: graph.schema([], { relay: true }) })).rejects.toThrow(
    /^relay: Type "Node" already exists.*\nRename what has that name, or leave out `relay`./,
  );
});

test("without the option there is no `node`", async () => {
  const { errors } = await (await serve(db)).request("{ node(nodeId: 1) { __typename } }");
  expect(errors[0].message).toBe('Cannot query field "node" on type "Query".');
});

test("Relay's compiler accepts a paginated fragment, and the query that it writes fetches the next page", async () => {
  const cwd = await createBlogProject({}, { relay: true });
  await writeFiles(cwd, {
    "schema.graphql": (await runCli(["print"], { cwd })).stdout,
    "relay.config.json": JSON.stringify({
      src: "client",
      schema: "schema.graphql",
      language: "javascript",
      schemaConfig: { nodeInterfaceIdField: "nodeId" },
    }),
    "client/UserPosts.js": `graphql\`
      fragment UserPosts_user on User
      @argumentDefinitions(count: { type: "Int", defaultValue: 1 }, cursor: { type: "String" })
      @refetchable(queryName: "UserPostsPage") {
        postsConnection(first: $count, after: $cursor) @connection(key: "UserPosts_postsConnection") {
          edges { node { title } }
        }
      }\`;`,
  });
  await promisify(execFile)(join(repository, "node_modules/.bin/relay-compiler"), ["--noWatchman"], { cwd });

  const artifact = await readFile(join(cwd, "client/__generated__/UserPostsPage.graphql.js"), "utf8");
  const query = JSON.parse(/"text": (".*")/.exec(artifact)?.[1] ?? "");
  const { nodeId } = (await server.request("{ user(id: 1) { nodeId } }")).data.user;
  const page = async (cursor?: string) => (await server.request(query, { nodeId, cursor })).data.node.postsConnection;
  expect(await page((await page()).pageInfo.endCursor)).toMatchObject({
    edges: [{ node: { title: "Two" } }],
    pageInfo: { hasNextPage: false },
  });
});
