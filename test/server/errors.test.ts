import { sql } from "drizzle-orm";
import { GraphQLError } from "graphql";
import { RequestError } from "hasmany";
import { expect, onTestFinished, test } from "vitest";
import { connectPostgres } from "../../src/db/postgres.js";
import { freePort } from "../support/cluster.js";
import { createDatabase } from "../support/database.js";
import { app, blogSql, models } from "./blog.js";
import { outcome, serve } from "./serve.js";

const failures = app.extend({
  typeDefs: `extend type Query { thrown: Int, thrownText: Int, badSql: Int, unfit: Int, refused: Int, ownCode: Int }`,
  resolvers: {
    Query: {
      thrown: () => Promise.reject(new TypeError("The key is hunter2.")),
      thrownText: () => Promise.reject("hunter2"),
      badSql: (_parent, _args, { db }) => db.execute(sql`select ${"hunter2"}::int`),
      unfit: () => ({ password: "hunter2" }),
      refused: () => Promise.reject(new RequestError("FORBIDDEN", "Members only.")),
      ownCode: () => Promise.reject(new GraphQLError("Pay first.", { extensions: { code: "UNPAID", due: 5 } })),
    },
  },
});
const schema = app.schema([...models, failures]);
const db = await createDatabase(blogSql);
const server = await serve(db, { schema });
const masked = { message: "Internal server error", extensions: { code: "INTERNAL_SERVER_ERROR" } };

test.each(["thrown", "thrownText", "badSql", "unfit"])("the fault in %s is masked, under dev too", async (field) => {
  for (const { request } of [server, await serve(db, { schema, mode: "dev" })]) {
    expect(await request(`{ ${field} user(id: 1) { name } }`)).toEqual({
      errors: [{ ...masked, path: [field], locations: [{ line: 1, column: 3 }] }],
      data: { [field]: null, user: { name: "Ann" } },
    });
  }
});

test("a fault is logged with the id that its response carries", async () => {
  const requestId = (await server.post({ query: "{ thrown }" })).headers.get("x-request-id");
  expect(server.log.filter((entry) => entry.requestId === requestId)).toMatchObject([
    { err: { type: "TypeError", message: "The key is hunter2.", stack: expect.stringContaining("errors.test.ts") } },
    { message: "request", errors: ["INTERNAL_SERVER_ERROR"] },
  ]);
});

test("a statement's failure is logged without its values", async () => {
  const { request, log } = await serve(db, { schema });
  await request("{ badSql }");
  expect(JSON.stringify(log)).toContain("SQLSTATE 22P02");
  expect(JSON.stringify(log)).not.toContain("hunter2");
});

test("a missing column is named in the log and not in the response", async () => {
  const { request, log } = await serve(await createDatabase([blogSql, "alter table users rename name to handle"]));
  expect((await request("{ users { name } }")).errors).toMatchObject([masked]);
  expect(JSON.stringify(log)).toContain("name does not exist");
});

test("why the database is unavailable is told to the log and not to the client", async () => {
  const database = connectPostgres({ url: `postgres://127.0.0.1:${await freePort()}/none` });
  onTestFinished(database.close);
  const { request, log } = await serve({ ...db, database });
  const { errors } = await request("{ users { name } }");
  expect(errors).toMatchObject([
    { message: expect.not.stringContaining("ECONN"), extensions: { code: "UNAVAILABLE" } },
  ]);
  expect(JSON.stringify(log)).toContain("ECONNREFUSED");
});

test("an error with a code reaches the client as it is", async () => {
  expect((await server.request("{ refused ownCode }")).errors).toMatchObject([
    { message: "Members only.", extensions: { code: "FORBIDDEN" } },
    { message: "Pay first.", extensions: { code: "UNPAID", due: 5 } },
  ]);
});

test("the context function may refuse a request, and its faults are masked", async () => {
  const query = "{ users { name } }";
  const refused = await server.post({ query }, { "x-user": "stranger" });
  expect([refused.status, await refused.json()]).toEqual([
    401,
    { errors: [{ message: "Sign in again.", extensions: { code: "UNAUTHENTICATED" } }] },
  ]);
  const broken = await server.post({ query }, { "x-user": "broken" });
  expect([broken.status, await broken.json()]).toEqual([500, { errors: [masked] }]);
  expect(JSON.stringify(server.log)).toContain("ldap.internal");
});

test.each([
  [{ query: "{ users {" }, 400, "GRAPHQL_PARSE_FAILED"],
  [{ query: "{ users { nickname } }" }, 400, "GRAPHQL_VALIDATION_FAILED"],
  [{ query: "{ ...A } fragment A on Query { ...A }" }, 400, "GRAPHQL_VALIDATION_FAILED"],
  [{ query: "query A { __typename }", operationName: "B" }, 400, "OPERATION_RESOLUTION_FAILURE"],
  [{ query: "query ($n: Int) { users(limit: $n) { id } }", variables: { n: "x" } }, 400, "BAD_USER_INPUT"],
  [{ query: "query ($id: ID = 1) { user(id: $id) { id } }", variables: { id: null } }, 200, "BAD_USER_INPUT"],
  [{ query: "{ users(limit: -1) { id } }" }, 200, "BAD_USER_INPUT"],
  [{ query: "subscription { users { id } }" }, 400, "GRAPHQL_VALIDATION_FAILED"],
  [{ query: "{ __typename }", extensions: { persistedQuery: { version: 1, sha256Hash: "0" } } }, 400, "BAD_REQUEST"],
  [{ extensions: { persistedQuery: { version: 1, sha256Hash: { toString: 1 } } } }, 200, "PERSISTED_QUERY_NOT_FOUND"],
  [{ query: 1 }, 400, "BAD_REQUEST"],
])("%j is the client's mistake", async (body, status, code) => {
  expect(await outcome(server.post(body))).toEqual([status, code]);
  expect(server.log.at(-1)).toMatchObject({ message: "request", status, errors: [code] });
});

test("a failed validation lists its issues", async () => {
  const { data, errors } = await server.request('mutation { createPost(input: { title: " ", authorId: 1 }) { id } }');
  expect([data, errors[0].extensions]).toMatchObject([
    null,
    { code: "RECORD_INVALID", issues: [{ path: ["input", "title"], code: "blank" }] },
  ]);
});
