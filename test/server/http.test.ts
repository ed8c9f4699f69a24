import { request as httpRequest } from "node:http";
import { auditServer } from "graphql-http";
import { describe, expect, test } from "vitest";
import { createDatabase } from "../support/database.js";
import { blogSql } from "./blog.js";
import { outcome, serve } from "./serve.js";

const db = await createDatabase(blogSql);
const server = await serve(db);
const USERS = "{ users { name } }";
const users = { data: { users: [{ name: "Ann" }, { name: "Bo" }] } };
const ADD_USER = 'mutation { createUser(input: { name: "Cy" }) { id } }';
const userCount = async () => (await db.sql("select from users")).length;

test("the graphql-http audit finds no error", async () => {
  const fetchFn: typeof fetch = (url, init) =>
    fetch(url, { ...init, headers: { ...init?.headers, "apollo-require-preflight": "1" } });
  const { url } = await serve(db, { introspection: true });
  const results = await auditServer({ url, fetchFn });
  expect(results.length).toBeGreaterThan(50);
  // Apollo answers 400 to a request that it refuses, whichever media type the client accepts.
  expect(results.filter(({ status }) => status !== "ok").map(({ status, name }) => `${status}: ${name}`)).toEqual([
    "warn: SHOULD use 200 status code on document parsing failure when accepting application/json",
    "warn: SHOULD use 200 status code on document validation failure when accepting application/json",
    "warn: SHOULD use a status code of 200 on variable coercion failure when accepting application/json",
  ]);
});

test("a query comes by POST or GET, and its answer is not to be cached", async () => {
  for (const response of [await server.post({ query: USERS }), await server.get({ query: USERS })]) {
    expect(await response.json()).toEqual(users);
    expect(response.headers.get("cache-control")).toBe("no-store");
  }
});

test("an empty operation name means none", async () => {
  expect(await (await server.get({ query: USERS, operationName: "" })).json()).toEqual(users);
});

test("a body may start with a byte order mark", async () => {
  const body = `\uFEFF${JSON.stringify({ query: USERS })}`;
  expect(await (await server.post(null, {}, { body })).json()).toEqual(users);
});

test.each([
  ["broken JSON", {}, '{"query":', 400],
  ["no body", {}, "", 400],
  ["null", {}, "null", 400],
  ["a batch", {}, JSON.stringify([{ query: USERS }]), 400],
  ["Latin-1 bytes", {}, Buffer.from('{"query":"{ users { name } } # \xe9"}', "latin1"), 400],
  ["another charset", { "content-type": "application/json; charset=utf-16" }, "{}", 415],
  ["a compressed body", { "content-encoding": "gzip" }, "{}", 415],
])("%s is a bad request", async (_, headers, body, status) => {
  expect(await outcome(server.post(null, headers, { body }))).toEqual([status, "BAD_REQUEST"]);
});

test("a mutation does not run by GET, from a form, or for a client that cannot read the answer", async () => {
  expect(await outcome(server.get({ query: ADD_USER }))).toEqual([405, "BAD_REQUEST"]);
  expect(await outcome(server.post({ query: ADD_USER }, { accept: "text/csv" }))).toEqual([406, "BAD_REQUEST"]);
  const fromForm = await server.post({ query: ADD_USER }, { "content-type": "text/plain" });
  expect([fromForm.status, await fromForm.text()]).toEqual([400, expect.stringContaining("Cross-Site")]);
  expect(await userCount()).toBe(2);
});

test("/health and /ready answer, and other paths point to the API", async () => {
  const visit = async (path: string) => {
    const response = await fetch(new URL(path, server.url));
    return [response.status, await response.text()];
  };
  expect(await visit("/health")).toEqual([200, "ok\n"]);
  expect(await visit("/ready?from=balancer")).toEqual([200, "ok\n"]);
  expect(await visit("/explorer")).toEqual([404, "Not found. The API is at /graphql.\n"]);
});

test("the schema stays private under serve, unless introspection is asked for", async () => {
  const query = "{ __schema { queryType { name } } }";
  expect(await outcome(server.post({ query }))).toEqual([400, "GRAPHQL_VALIDATION_FAILED"]);
  expect((await server.request("{ userz { id } }")).errors[0].message).not.toContain("Did you mean");
  for (const open of [await serve(db, { introspection: true }), await serve(db, { mode: "dev" })]) {
    expect((await open.request(query)).data.__schema.queryType.name).toBe("Query");
    expect((await open.request("{ userz { id } }")).errors[0].message).toContain("Did you mean");
  }
});

const preflight = (url: string, origin: string) =>
  fetch(url, {
    method: "OPTIONS",
    headers: { origin, "access-control-request-method": "POST", "access-control-request-headers": "authorization" },
  });
const allowedOrigin = async (response: Promise<Response>) =>
  (await response).headers.get("access-control-allow-origin");

describe("CORS", () => {
  const origin = "https://app.example.com";

  test("by default no origin is allowed", async () => {
    expect(await allowedOrigin(preflight(server.url, origin))).toBeNull();
    expect(await allowedOrigin(server.post({ query: USERS }, { origin }))).toBeNull();
  });

  test("a listed origin may send its headers and cookies, and read errors too", async () => {
    const { url, post } = await serve(db, { cors: { origins: [origin], credentials: true } });
    expect(Object.fromEntries((await preflight(url, origin)).headers)).toMatchObject({
      "access-control-allow-origin": origin,
      "access-control-allow-credentials": "true",
      "access-control-allow-headers": "authorization",
      vary: "origin, access-control-request-headers",
    });
    expect(await allowedOrigin(post(null, { origin }, { body: "{" }))).toBe(origin);
    expect(await allowedOrigin(preflight(url, `${origin}.example.net`))).toBeNull();
  });

  test('"*" allows any', async () => {
    const { url } = await serve(db, { cors: { origins: "*" } });
    expect(await allowedOrigin(preflight(url, origin))).toBe("*");
  });
});

describe("dev", async () => {
  const dev = await serve(db, { mode: "dev", cors: { origins: "*" } });

  test.each(["http://localhost:5173", "http://[::1]:3000", "https://sandbox.embed.apollographql.com"])(
    "takes requests from %s",
    async (origin) => {
      expect(await allowedOrigin(preflight(dev.url, origin))).toBe(origin);
      expect(await (await dev.post({ query: USERS }, { origin })).json()).toEqual(users);
    },
  );

  test.each(["https://example.com", "http://localhost.example.com", "null"])("refuses %s", async (origin) => {
    expect((await dev.post({ query: ADD_USER }, { origin })).status).toBe(403);
    expect(await userCount()).toBe(2);
  });

  test.each([
    ["localhost:4000", 200],
    ["example.com:4000", 403],
    ["127.0.0.1.example.com", 403],
  ])("answers the Host %s with %i", async (host, status) => {
    const answered = new Promise((resolve) => {
      httpRequest(new URL("/health", dev.url), { headers: { host } }, (response) =>
        resolve(response.resume().statusCode),
      ).end();
    });
    expect(await answered).toBe(status);
  });
});
