import { once } from "node:events";
import { createServer, get } from "node:http";
import type { AddressInfo } from "node:net";
import { ApolloClient, gql, InMemoryCache } from "@apollo/client";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { connect, RequestError } from "hasmany";
import { describe, expect, onTestFinished, test } from "vitest";
import { HALF_THE_HEAP } from "../../../src/records/request/memory.js";
import type { Json } from "../../support/api.js";
import { createDatabase } from "../../support/database.js";
import { app, blogSql, models } from "../blog.js";
import { createLog, outcome, serve } from "../serve.js";
import { dial, eventClient, liveBlog, PATIENT, sending, socketClient, transports, USERS, watch } from "./support.js";

const db = await createDatabase(blogSql);
const schema = liveBlog;
const server = await serve(db, { schema });
const withApp = (app: Json) => ({ ...schema, app: { ...schema.app, ...app } });
const EVENTS = { accept: "text/event-stream" };
const SOME_USERS = { users: expect.any(Array) };

describe.each(transports)("over $name", ({ name, clientOf }) => {
  test("a subscription follows a mutation sent the same way", async () => {
    const client = clientOf(server.url);
    const users = watch(client, USERS);
    await users.last().toEqual(SOME_USERS);
    await watch(client, `mutation { createUser(input: { name: "${name}" }) { name } }`)
      .last()
      .toEqual({ createUser: { name } });
    await users.last().toEqual({ users: expect.arrayContaining([{ name }]) });
  });

  test("the caller's headers decide the rules", async () => {
    const query = "subscription { postsAggregate { count } }";
    await watch(clientOf(server.url), query)
      .last()
      .toEqual({ postsAggregate: { count: 3 } });
    await watch(clientOf(server.url, { "X-User": "editor" }), query)
      .last()
      .toEqual({ postsAggregate: { count: 4 } });
  });

  test.each([
    ["subscription { nothing }", "GRAPHQL_VALIDATION_FAILED"],
    ["{ __schema { types { name } } }", "GRAPHQL_VALIDATION_FAILED"],
    ["subscription ($n: Int!) { users(limit: $n) { id } }", "BAD_USER_INPUT"],
    ["subscription ($on: Boolean = true) { users @include(if: $on) { id } }", "BAD_USER_INPUT"],
  ])("%s is refused with %s", async (query, code) => {
    await watch(clientOf(server.url), query).code().toBe(code);
  });

  test.each([
    ["throws", () => Promise.reject(new RequestError("UNAUTHENTICATED", "Revoked.")), "UNAUTHENTICATED"],
    ["is no longer authenticated", () => ({ known: false }), "UNAUTHENTICATED"],
    ["breaks", () => Promise.reject(new Error("secret")), "INTERNAL_SERVER_ERROR"],
  ])("a stream ends when its context %s", async (_, revoked, code) => {
    let context: () => unknown = () => ({ known: true });
    const app = { context: () => context(), authenticated: ({ known }: Json) => known };
    const { url } = await serve(db, { schema: withApp(app), live: { contextMs: 50 } });
    const users = watch(clientOf(url), USERS);
    await users.last().toEqual(SOME_USERS);
    context = revoked;
    await users.code().toBe(code);
    expect(JSON.stringify(users.seen.errors)).not.toContain("secret");
  });

  test("a stream outlasts a context that loses the database, and waits for a new one", async () => {
    let statement = "select 1";
    let attempts = 0;
    const context = async ({ db }: Json) => {
      attempts++;
      await db.execute(statement);
      return {};
    };
    const { url } = await serve(db, { schema: withApp({ context }), live: { contextMs: 50 } });
    const users = watch(clientOf(url), USERS);
    await users.last().toEqual(SOME_USERS);
    const anotherFailure = () => expect.poll(() => attempts, PATIENT).toBeGreaterThan(attempts + 1);
    statement = "select pg_terminate_backend(pg_backend_pid())";
    await anotherFailure();
    const late = { name: `Late ${name}` };
    await db.sql(`insert into users (name) values ('${late.name}')`);
    await anotherFailure();
    expect(users.seen.data.at(-1).users).not.toContainEqual(late);
    statement = "select 1";
    await users.last().toEqual({ users: expect.arrayContaining([late]) });
    expect(users.seen.errors).toEqual([]);
  }, 20_000);

  test("a subscriber that leaves while its context is built gives back its place", async () => {
    let admit: ((context: object) => void) | undefined;
    const context = () => (admit ? {} : new Promise((resolve) => (admit = resolve)));
    const { url, post } = await serve(db, { schema: withApp({ context }), live: { subscriptions: 1 } });
    const users = watch(clientOf(url), USERS);
    await expect.poll(() => admit).toBeDefined();
    users.stop();
    await post({ query: "{ __typename }" });
    admit?.({});
    await post({ query: "{ __typename }" });
    await expect.poll(async () => (await post({ query: USERS }, EVENTS)).status).toBe(200);
  });

  test("a stream holds no request's slot, and gives back its own place when it ends", async () => {
    const { url, post } = await serve(db, { schema, limits: { concurrentRequests: 1 }, live: { subscriptions: 1 } });
    const users = watch(clientOf(url), USERS);
    await users.last().toEqual(SOME_USERS);
    expect(await outcome(post({ query: "{ __typename }" }))).toEqual([200, undefined]);
    expect(await outcome(post({ query: USERS }, EVENTS))).toEqual([503, "LIMIT_EXCEEDED"]);
    users.stop();
    await expect.poll(async () => (await post({ query: USERS }, EVENTS)).status).toBe(200);
  });

  test("shutdown interrupts a stream, and does not complete it", async () => {
    const { url, close } = await serve(db, { schema });
    const users = watch(clientOf(url), USERS);
    await users.last().toEqual(SOME_USERS);
    await close();
    await expect
      .poll(() => users.seen.errors)
      .toMatchObject([name === "SSE" ? { name: "NetworkError" } : { code: 1001 }]);
    expect(users.seen.isComplete).toBe(false);
  });
});

test("a subscription over plain HTTP is told how to stream", async () => {
  for (const _ of ["new", "familiar"]) {
    expect((await server.request(USERS)).errors[0].message).toContain("text/event-stream");
    expect(await outcome(server.post({ query: USERS }))).toEqual([400, "BAD_REQUEST"]);
  }
});

test("an app without subscriptions says so, whatever root it declares", async () => {
  const typeDefs = "type Own { n: Int } extend schema { subscription: Own }";
  const extension = app.extend({ typeDefs, resolvers: { Own: { n: () => 1 } } });
  const { url, request } = await serve(db, { schema: app.schema([...models, extension]) });
  expect((await request("subscription { n }")).errors[0].message).toContain("serves no subscriptions");
  expect(await dial(url).status).not.toBe(101);
});

test("by GET, events serve a subscription, but no mutation and nothing forged", async () => {
  const open = (query: string, headers = {}) =>
    fetch(`${server.url}?${new URLSearchParams({ query })}`, { headers: { ...EVENTS, ...headers } });
  const stream = await open(USERS);
  let text = "";
  for await (const chunk of stream.body ?? []) {
    text += Buffer.from(chunk);
    if (text.includes("}\n\n")) break;
  }
  expect(text).toContain('event: next\ndata: {"data":{"users"');
  expect((await open("mutation { deleteUser(id: 1) { count } }", { "apollo-require-preflight": "1" })).status).toBe(
    405,
  );
  expect((await open("{ users { id } }")).status).toBe(400);
  expect((await open(USERS, { origin: "https://other.example" })).status).toBe(400);
  const forged = await server.post({ query: USERS }, { ...EVENTS, "content-type": "text/plain" });
  expect(await outcome(forged)).toEqual([400, "BAD_REQUEST"]);
});

test("a client that accepts JSON as well as events gets JSON for a query", async () => {
  const response = await server.post({ query: "{ __typename }" }, { accept: "application/json, text/event-stream" });
  expect(await response.json()).toEqual({ data: { __typename: "Query" } });
});

test("an upgrade is let in only from the server's own origin or a listed one", async () => {
  const { url } = await serve(db, { schema, cors: { origins: ["https://app.example"] } });
  const origins = [new URL(url).origin, "https://app.example", "https://other.example", "null"];
  expect(await Promise.all(origins.map((origin) => dial(url, { origin }).status))).toEqual([101, 101, 403, 403]);
  const proxied = ["api.example:443", "API.example, inner.example", "api.example:8443"].map(
    (host) => dial(url, { origin: "https://api.example", headers: { "x-forwarded-host": host } }).status,
  );
  expect(await Promise.all(proxied)).toEqual([101, 101, 403]);
  const dev = await serve(db, { schema, mode: "dev" });
  expect(await dial(dev.url, { origin: "http://localhost:5173" }).status).toBe(101);
  expect(await dial(dev.url, { origin: "http://other.example", headers: { host: "other.example" } }).status).toBe(403);
});

test("parameters become headers, but not a browser's or a proxy's, and any origin's cookies do not count", async () => {
  let seen: Json;
  const context = ({ headers }: Json) => {
    seen = Object.fromEntries(headers);
    return {};
  };
  const { url } = await serve(db, { schema: withApp({ context }), cors: { origins: "*" } });
  const parameters = {
    a: "1",
    cookie: "forged",
    "x-proxy": "forged",
    headers: { B: "2", "X-Forwarded-For": "forged" },
  };
  const upgrade = sending({ origin: "https://other.example", cookie: "real", "x-proxy": "real" });
  await watch(socketClient(url, parameters, upgrade), USERS)
    .last()
    .toEqual(SOME_USERS);
  expect(seen).toMatchObject({ a: "1", b: "2", "x-proxy": "real" });
  expect([seen.cookie, seen["x-forwarded-for"]]).toEqual([undefined, undefined]);
});

test("a socket runs only trusted documents, by text or by id", async () => {
  const client = socketClient((await serve(db, { schema, trustedDocuments: { users: USERS } })).url);
  await watch(client, "{ users { id } }").code().toBe("FORBIDDEN");
  await watch(client, "", { extensions: { persistedQuery: { version: 1, sha256Hash: "users" } } })
    .last()
    .toEqual(SOME_USERS);
});

test("a socket's operations, messages and number are limited", async () => {
  const { url } = await serve(db, {
    schema,
    live: { subscriptionsPerConnection: 1, messageBytes: 500, connections: 1 },
  });
  const client = socketClient(url);
  await watch(client, USERS).last().toEqual(SOME_USERS);
  await watch(client, USERS).code().toBe("LIMIT_EXCEEDED");
  expect(await dial(url).status).toBe(503);
  await watch(client, USERS.padEnd(600)).code().toBe(1009);
});

test.each([
  ["text", USERS, {}],
  ["id", "", { extensions: { persistedQuery: { version: 1, sha256Hash: "users" } } }],
])("a burst of subscriptions by %s waits for slots", async (_, query, more) => {
  const context = () => new Promise((resolve) => setTimeout(resolve, 5, {}));
  const limits = { concurrentRequests: 2 };
  const { url } = await serve(db, { schema: withApp({ context }), limits, trustedDocuments: { users: USERS } });
  const client = socketClient(url);
  for (const users of Array.from({ length: 20 }, () => watch(client, query, more)))
    await users.last().toEqual(SOME_USERS);
});

test("on a socket, a subscription whose first context loses the database waits for it, and a mutation does not", async () => {
  let statement = "select pg_terminate_backend(pg_backend_pid())";
  const context = ({ db }: Json) => db.execute(statement).then(() => ({}));
  const { url, log } = await serve(await createDatabase(blogSql), { schema: withApp({ context }) });
  const client = socketClient(url);
  const users = watch(client, USERS);
  await watch(client, 'mutation { createUser(input: { name: "subscription" }) { id } }').code().toBeDefined();
  await expect.poll(() => log.filter(({ message }) => message === "request").length, PATIENT).toBeGreaterThan(1);
  statement = "select 1";
  await users.last().toEqual({ users: [{ name: "Ann" }, { name: "Bo" }] });
  expect(users.seen.errors).toEqual([]);
});

test("large subscriptions are refused before they fill the memory, and leave room for ordinary ones", async () => {
  const client = socketClient((await serve(db, { schema })).url);
  // Each comma counts as a value that was parsed.
  const large = () => watch(client, USERS, { variables: { unused: ",".repeat(1_000_000) } });
  const streams = Array.from({ length: Math.ceil(HALF_THE_HEAP / 4 / 32_000_000) + 1 }, large);
  await expect.poll(() => streams.flatMap(({ seen }) => seen.errors)[0]?.message, PATIENT).toContain("no memory left");
  await watch(client, USERS).last().toEqual(SOME_USERS);
  await expect.poll(() => streams.every(({ seen }) => seen.data.length + seen.errors.length > 0), PATIENT).toBe(true);
  const ordinary = watch(client, USERS);
  for (const { stop } of streams) stop();
  await ordinary.last().toEqual(SOME_USERS);
  await large().last().toEqual(SOME_USERS);
});

test("the poll survives a rule that rejects", async () => {
  let calls = 0;
  const read: Json = () => Promise.reject(new Error(`Call ${++calls}`));
  const own = app.schema([app.model("User", () => ({ access: { read } }))], { subscriptions: { pollMs: 20 } });
  const users = watch(socketClient((await serve(db, { schema: own })).url), USERS);
  await expect.poll(() => calls, PATIENT).toBeGreaterThan(3);
  expect(users.seen.data.length + users.seen.errors.length).toBe(1);
});

test("a socket that does not initialise, or does not answer pings, is closed", async () => {
  expect(await dial((await serve(db, { schema, live: { initMs: 20 } })).url).closed).toBe(4408);
  expect(await dial((await serve(db, { schema, live: { keepAliveMs: 20 } })).url, { autoPong: false }).closed).toBe(
    1006,
  );
});

test("a slow reader gets the newest result and no backlog", async () => {
  const own = await createDatabase(blogSql);
  const { url } = await serve(own, { schema });
  const query = "subscription { photo(id: 1) { url } }";
  const { socket, status } = dial(url);
  await status;
  socket.send('{"type":"connection_init"}');
  await once(socket, "message");
  socket.send(JSON.stringify({ type: "subscribe", id: "1", payload: { query } }));
  await once(socket, "message");
  socket.pause();
  const [events] = await once(get(`${url}?${new URLSearchParams({ query })}`, { headers: EVENTS }), "response");
  onTestFinished(() => void events.destroy());

  const quick = watch(socketClient(url), query);
  const versions = [..."abcdefgh"];
  for (const letter of versions) {
    await own.sql(`update photos set url = repeat('${letter}', 3000000) || '!${letter}' where id = 1`);
    await expect.poll(() => quick.seen.data.at(-1)?.photo.url.at(-1), PATIENT).toBe(letter);
  }
  const texts = ["", ""];
  socket.on("message", (data) => (texts[0] += String(data))).resume();
  events.on("data", (data: Buffer) => (texts[1] += String(data)));
  await expect.poll(() => texts.every((text) => text.includes("!h")), PATIENT).toBe(true);
  for (const text of texts) expect(text.split("!").length - 1).toBeLessThan(versions.length);
});

test("a request that only offers an upgrade is answered over HTTP", async () => {
  const headers = { connection: "upgrade", upgrade: "h2c" };
  const [response] = await once(get(new URL("/health", server.url), { headers }), "response");
  expect(response.resume().statusCode).toBe(200);
});

test("a server that is attached at two paths serves both, and answers an upgrade at any other", async () => {
  const api = connect(schema, { url: db.url, logger: createLog().logger });
  const own = createServer((_, response) => response.writeHead(404).end()).listen(0, "127.0.0.1");
  for (const path of ["/one", "/two"]) api.attach(own, path);
  onTestFinished(() => api.close().then(() => own.close().closeAllConnections()));
  await once(own, "listening");
  const statusAt = (path: string) => dial(`http://127.0.0.1:${(own.address() as AddressInfo).port}${path}`).status;
  expect(await Promise.all(["/one", "/two/", "/three"].map(statusAt))).toEqual([101, 101, 404]);
});

test("connect serves events by its handler, and Apollo Client on a socket that is attached", async () => {
  const api = connect(schema, { url: db.url, logger: createLog().logger });
  const own = createServer(api.handler).listen(0, "127.0.0.1");
  api.attach(own);
  onTestFinished(() => api.close().then(() => own.close().closeAllConnections()));
  await once(own, "listening");
  const url = `http://127.0.0.1:${(own.address() as AddressInfo).port}/graphql`;
  await watch(eventClient(url), USERS).last().toEqual(SOME_USERS);

  const apollo = new ApolloClient({ cache: new InMemoryCache(), link: new GraphQLWsLink(socketClient(url)) });
  let latest: Json;
  const subscription = apollo.subscribe({ query: gql(USERS) }).subscribe(({ data }) => (latest = data));
  await server.request('mutation { createUser(input: { name: "Apollo" }) { id } }');
  await expect.poll(() => latest?.users.at(-1).name, PATIENT).toBe("Apollo");
  subscription.unsubscribe();
});
