import { ApolloGateway, IntrospectAndCompose, RemoteGraphQLDataSource } from "@apollo/gateway";
import { ApolloServer } from "@apollo/server";
import { startStandaloneServer } from "@apollo/server/standalone";
import { buildSubgraphSchema } from "@apollo/subgraph";
import { pgTable, serial, text } from "drizzle-orm/pg-core";
import { parse } from "graphql";
import { defineApp } from "hasmany";
import { afterAll, expect, test, vi } from "vitest";
import { app, blogSql, models } from "../server/blog.js";
import { clientOf, createBlogProject, serve } from "../server/serve.js";
import { runCli } from "../support/cli.js";
import { createDatabase } from "../support/database.js";

// Otherwise the gateway reports to Apollo.
vi.stubEnv("APOLLO_TELEMETRY_DISABLED", "true");

async function start(apollo: ApolloServer) {
  const context = async ({ req }) => ({ user: req.headers["x-user"] });
  const { url } = await startStandaloneServer(apollo, { context, listen: { port: 0, host: "127.0.0.1" } });
  afterAll(() => apollo.stop());
  return url;
}

const reviews = buildSubgraphSchema({
  typeDefs: parse(`
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable"])
    type Query { reviews: [Review!]! }
    type Review { stars: Int!, post: Post, ticket: Ticket }
    type Post @key(fields: "id") { id: ID!, stars: Int! }
    type Ticket @key(fields: "tenant id", resolvable: false) { tenant: ID!, id: ID! }`),
  resolvers: {
    Query: {
      reviews: () => [
        { stars: 5, post: { id: "3" }, ticket: { tenant: "2", id: "1" } },
        { stars: 4, post: { id: "4" } },
        { stars: 3, post: { id: "1" } },
      ],
    },
    Post: { stars: ({ id }) => Number(id) * 10 },
  },
});

const db = await createDatabase(blogSql);
const subgraph = await serve(db, { schema: app.schema(models, { federation: true }) });
const tags = pgTable("tags", { id: serial().primaryKey(), name: text() });
const tagging = await serve(await createDatabase([{ tags }, "insert into tags (name) values ('news')"]), {
  schema: defineApp({ tables: { Tag: tags }, access: { read: true } }).schema([], { federation: true }),
});
const subgraphs = [
  { name: "tagging", url: tagging.url },
  { name: "blog", url: subgraph.url },
  { name: "reviews", url: await start(new ApolloServer({ schema: reviews })) },
];
const gateway = new ApolloGateway({
  supergraphSdl: new IntrospectAndCompose({ subgraphs }),
  buildService: ({ url }) =>
    new RemoteGraphQLDataSource({
      url,
      willSendRequest: ({ request, context }) => request.http?.headers.set("x-user", context.user ?? ""),
    }),
});
const { request } = clientOf(await start(new ApolloServer({ gateway })));

test("another subgraph's references are loaded in one batch, under the caller's rules", async () => {
  const query = "{ reviews { post { title comments { body } } } }";
  const statements = await db.countStatements(async () => {
    expect((await request(query)).data.reviews).toEqual([
      { post: { title: "Three", comments: [] } },
      { post: null },
      { post: { title: "One", comments: [{ body: "Good" }] } },
    ]);
  });
  expect(statements).toBe(2);
  expect((await request(query, {}, { "x-user": "editor" })).data.reviews[1].post.title).toBe("Draft");
});

test("a composite key is an entity's key", async () => {
  expect((await request("{ reviews { ticket { subject } } }")).data.reviews[0]).toEqual({
    ticket: { subject: "Login" },
  });
});

test("another subgraph adds a field to a model, in reads and in a mutation's result", async () => {
  const read = await request("{ users(orderBy: [{ name: ASC }], limit: 1) { posts { stars } } }");
  expect(read).toEqual({ data: { users: [{ posts: [{ stars: 10 }, { stars: 20 }] }] } });
  const written = await request('mutation { updatePost(id: 2, input: { title: "Second" }) { title stars } }');
  expect(written).toEqual({ data: { updatePost: { title: "Second", stars: 20 } } });
});

test("two apps compose, though each has a PageInfo", async () => {
  const page = "(first: 1) { pageInfo { hasNextPage } }";
  expect((await request(`{ tagsConnection${page} postsConnection${page} }`)).data).toEqual({
    tagsConnection: { pageInfo: { hasNextPage: false } },
    postsConnection: { pageInfo: { hasNextPage: true } },
  });
});

const ENTITIES = "query ($all: [_Any!]!) { _entities(representations: $all) { __typename } }";

test("a reference to no row, or to a row of another type, is null", async () => {
  const all = [
    { __typename: "Panorama", id: "2" },
    { __typename: "Panorama", id: "1" },
    { __typename: "Photo", id: "1" },
    { __typename: "Post", id: "abc" },
  ];
  expect(await subgraph.request(ENTITIES, { all })).toEqual({
    data: { _entities: [{ __typename: "Panorama" }, null, { __typename: "BasePhoto" }, null] },
  });
});

test.each([[{ __typename: "Tally", id: 1 }], [{ __typename: "Post" }], [{ __typename: "Post", id: {} }], ["Post"]])(
  "the reference %j is bad input",
  async (reference) => {
    expect((await subgraph.request(ENTITIES, { all: [reference] })).errors[0].extensions.code).toBe("BAD_USER_INPUT");
  },
);

test("`print` writes the subgraph's SDL, for composing with no server", async () => {
  const { stdout } = await runCli(["print"], { cwd: await createBlogProject({}, { federation: true }) });
  expect(stdout).toContain('type Ticket @key(fields: "tenant id")');
  expect(stdout).toBe(`${(await subgraph.request("{ _service { sdl } }")).data._service.sdl}\n`);
});
