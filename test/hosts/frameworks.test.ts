import { ApolloServer } from "@apollo/server";
import { startStandaloneServer } from "@apollo/server/standalone";
import { getRequestListener } from "@hono/node-server";
import express from "express";
import Fastify from "fastify";
import { auditServer } from "graphql-http";
import { connect } from "hasmany";
import { Hono } from "hono";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { app, blogSql, models } from "../server/blog.js";
import { clientOf, createLog, listen, outcome } from "../server/serve.js";
import { createDatabase } from "../support/database.js";

const ORIGIN = "https://app.example";
const COOKIES = ["a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT", "b=2"];

const signIn = app.extend({
  typeDefs: "extend type Mutation { signIn: Boolean }",
  resolvers: {
    Mutation: {
      signIn(_parent, _args, { response }) {
        for (const cookie of COOKIES) response.headers.append("set-cookie", cookie);
        response.headers.set("content-length", "1");
        response.headers.set("access-control-allow-origin", "*");
        return true;
      },
    },
  },
});
const db = await createDatabase(blogSql);
const api = connect(app.schema([...models, signIn], { subscriptions: true }), {
  url: db.url,
  logger: createLog().logger,
  introspection: true,
  cors: { origins: [ORIGIN] },
  limits: { bodyBytes: 10_000 },
  admin: { allow: () => true },
});
afterAll(() => api.close());

async function fastify() {
  const host = Fastify().all("/graphql", api.handler).get("/admin", api.admin).get("/admin/*", api.admin);
  await host.ready();
  return listen(host.routing);
}

function hono() {
  const host = new Hono()
    .all("/graphql", (c) => api.fetch(c.req.raw))
    .get("/admin/*", (c) => api.fetchAdmin(c.req.raw));
  return listen(getRequestListener(host.fetch, { overrideGlobalObjects: false }));
}

describe.each([
  ["Express", () => listen(express().use("/graphql", api.handler).use("/admin", api.admin))],
  ["Fastify", fastify],
  ["Hono", hono],
])("in %s", (_, start) => {
  test("the graphql-http audit finds no error", async () => {
    const fetchFn: typeof fetch = (url, init) =>
      fetch(url, { ...init, headers: { ...init?.headers, "apollo-require-preflight": "1" } });
    const results = await auditServer({ url: (await start()).url, fetchFn });
    expect(results.length).toBeGreaterThan(50);
    // Apollo answers 400 to a request that it refuses, whichever media type the client accepts.
    expect(results.filter(({ status, name }) => status !== "ok" && !/^SHOULD use .*200/.test(name))).toEqual([]);
  });

  test("rules, limits and CORS hold, and the admin page is served", async () => {
    const { url, request, post } = await start();
    expect((await request("{ posts { id } }")).data.posts).toHaveLength(3);
    expect((await request("{ posts { id } }", {}, { "x-user": "editor" })).data.posts).toHaveLength(4);
    expect(await outcome(post({ query: " ".repeat(20_000) }))).toEqual([413, "LIMIT_EXCEEDED"]);
    const headers = { "content-type": "application/json" };
    const chunked = new Response(JSON.stringify({ query: " ".repeat(20_000) })).body;
    expect((await fetch(url, { method: "POST", headers, body: chunked, duplex: "half" })).status).toBe(413);
    expect(
      (await post({ query: "{ __typename }" }, { "content-type": "application/json; charset=latin1" })).status,
    ).toBe(415);
    const preflight = await fetch(url, { method: "OPTIONS", headers: { origin: ORIGIN } });
    expect([preflight.status, preflight.headers.get("access-control-allow-origin")]).toEqual([204, ORIGIN]);
    expect(await (await fetch(new URL("/admin", url))).text()).toContain("<script");
  });

  test("a mutation's cookies arrive apart, and it cannot change framing or CORS", async () => {
    const { post } = await start();
    // A document takes a shorter way once it is known.
    for (let time = 0; time < 3; time++) {
      const response = await post({ query: "mutation { signIn }" }, { origin: ORIGIN });
      expect(await response.json()).toEqual({ data: { signIn: true } });
      expect(response.headers.getSetCookie()).toEqual(COOKIES);
      expect(response.headers.get("access-control-allow-origin")).toBe(ORIGIN);
    }
  });

  test("a live query comes as events", async () => {
    const { post } = await start();
    const response = await post({ query: "subscription { user(id: 1) { name } }" }, { accept: "text/event-stream" });
    let text = "";
    for await (const chunk of response.body ?? []) {
      text += Buffer.from(chunk);
      if (text.includes("data:")) break;
    }
    expect(text).toContain('{"user":{"name":"Ann"}}');
  });
});

test("an Apollo Server of one's own sends a mutation's cookies apart", async () => {
  const apollo = new ApolloServer({ schema: api.schema, plugins: [api.plugin], stopOnTerminationSignals: false });
  const { url } = await startStandaloneServer(apollo, { context: api.context, listen: { port: 0, host: "127.0.0.1" } });
  onTestFinished(() => apollo.stop());
  const response = await clientOf(url).post({ query: "mutation { signIn }" });
  expect(await response.json()).toEqual({ data: { signIn: true } });
  expect(response.headers.getSetCookie()).toEqual(COOKIES);
});
