import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { createDatabase } from "../support/database.js";
import { blogSql } from "./blog.js";
import { outcome, serve } from "./serve.js";

const query = "query User($id: ID!) { user(id: $id) { name } }";
const id = createHash("sha1").update(query).digest("hex");
const variables = { id: "1" };
const ann = { data: { user: { name: "Ann" } } };
const byHash = (sha256Hash: string) => ({ persistedQuery: { version: 1, sha256Hash } });

const db = await createDatabase(blogSql);
const server = await serve(db, { trustedDocuments: { [id]: query } });

test.each([{ documentId: id }, { extensions: byHash(id) }, { query }])("%j runs by POST and GET", async (named) => {
  const body = { ...named, variables };
  const encoded = Object.entries(body).map(([name, v]) => [name, typeof v === "string" ? v : JSON.stringify(v)]);
  expect(await (await server.post(body)).json()).toEqual(ann);
  expect(await (await server.get(Object.fromEntries(encoded))).json()).toEqual(ann);
});

const other = "{ users { name } }";

test.each([
  { query: other },
  { query: other, extensions: byHash(createHash("sha256").update(other).digest("hex")) },
  { extensions: byHash("unknown") },
  { documentId: "constructor" },
])("%j is refused", async (body) => {
  expect(await outcome(server.post(body))).toEqual([403, "FORBIDDEN"]);
});

test("a trusted id or text does not carry another document in", async () => {
  expect(await (await server.post({ documentId: id, query: other, variables })).json()).toEqual(ann);
  const twice = new URLSearchParams([
    ["query", query],
    ["query", other],
  ]);
  const response = fetch(`${server.url}?${twice}`, { headers: { "apollo-require-preflight": "1" } });
  expect(await outcome(response)).toEqual([400, "BAD_REQUEST"]);
});

test("dev knows the ids, and runs other documents too", async () => {
  const dev = await serve(db, { mode: "dev", trustedDocuments: { [id]: query } });
  expect(await (await dev.post({ documentId: id, variables })).json()).toEqual(ann);
  expect((await dev.request(other)).data.users).toHaveLength(2);
});
