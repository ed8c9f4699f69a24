import { OverlappingFieldsCanBeMergedRule, parse, validate } from "graphql";
import { expect, test } from "vitest";
import { buildApi } from "../../src/graphql/api.js";
import { createDatabase } from "../support/database.js";
import { blog, blogSql } from "./blog.js";
import { serve } from "./serve.js";

const db = await createDatabase(blogSql);
const server = await serve(db);

const repeat = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => part(i)).join(" ");
const components = (count: number, fields: string) =>
  `{ user(id: 1) { ${repeat(count, (n) => `...F${n}`)} } } ${repeat(count, (n) => `fragment F${n} on User { ${fields} }`)}`;
const CROWD = `user(id: 1) { ${"name ".repeat(4_000)} }`;
const ANN = { data: { user: { name: "Ann" } } };
const messagesOf = async (query: string) => (await server.request(query)).errors?.map(({ message }) => message) ?? [];

test("thousands of overlapping fields and fragments are answered", async () => {
  expect(await server.request(`{ ${CROWD} }`)).toEqual(ANN);
  expect(await server.request(components(4_000, "name"))).toEqual(ANN);
  expect(await server.request(components(400, "name posts(limit: 1) { id author { name } }"))).toEqual({
    data: { user: { name: "Ann", posts: [{ id: "1", author: { name: "Ann" } }] } },
  });
});

test("so is a trusted document of them, and plugins see it as it was written", async () => {
  const kinds: unknown[] = [];
  const didResolveOperation = async ({ operation }) => void kinds.push(operation.selectionSet.kind);
  const plugins = [{ requestDidStart: async () => ({ didResolveOperation }) }];
  const trusting = await serve(db, { trustedDocuments: { page: components(1_000, "name") }, plugins });
  expect(await (await trusting.post({ documentId: "page" })).json()).toEqual(ANN);
  expect(kinds).toEqual(["SelectionSet"]);
});

test.each([
  ["a: posts { id } a: users { id }", 1],
  ["posts(limit: 1) { id } posts(limit: 2) { id }", 1],
  ["posts { author { x: id } } ... on Query { posts { author { x: name } } }", 1],
  ["comments { commentable { ... on Post { x: title } ... on Panorama { x: id } } }", 1],
  ["photos { x: url ... on Panorama { x: __typename } }", 1],
  ["comments { commentable { ... on Post { x: title } ... on Panorama { x: url } } }", 0],
  [
    "posts(where: { id: { gt: 1, lt: 3 } }, limit: 1) { id } posts(limit: 1, where: { id: { lt: 3, gt: 1 } }) { id }",
    0,
  ],
])("among them, %s is judged as graphql-js judges it alone", async (fields, count) => {
  const alone = validate(buildApi(blog).schema, parse(`{ ${fields} }`), [OverlappingFieldsCanBeMergedRule]);
  expect(alone).toHaveLength(count);
  expect(await messagesOf(`{ ${CROWD} ${fields} }`)).toEqual(alone.map(({ message }) => message));
});

test.each([
  "{ % posts { nope } }",
  "{ % posts }",
  "{ % posts { id { id } } }",
  "{ % posts(limit: $unknown) { ...Missing } }",
  "{ % posts { ...A } } fragment A on Post { author { posts { ...A } } }",
])("among them, the mistakes of %s are still found", async (query) => {
  const alone = await messagesOf(query.replace("%", ""));
  expect(alone).not.toEqual([]);
  expect(await messagesOf(query.replace("%", CROWD))).toEqual(alone);
});

test("among them, introspection is still refused", async () => {
  expect(await messagesOf(`{ ${CROWD} __schema { queryType { name } } }`)).toContainEqual(
    expect.stringContaining("introspection has been disabled"),
  );
});

test("a list of mistakes that is cut short says so", async () => {
  const messages = await messagesOf(`{ ${repeat(200, (n) => `nope${n}`)} }`);
  expect(messages.slice(100)).toEqual([expect.stringContaining("more mistakes than these")]);
});

test("a fragment's variables count for each operation that uses it", async () => {
  const fragment = `fragment F on Query { users(where: { id: { in: [${"$a ".repeat(50_000)}] } }) { id } }`;
  const operations = repeat(2_000, (n) => `query Q${n}($a: ID!) { ...F }`);
  expect(await messagesOf(`${operations} ${fragment}`)).toEqual([expect.stringContaining("`limits.tokens`")]);
});
