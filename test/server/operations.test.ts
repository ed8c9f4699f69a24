import { connect } from "node:net";
import type { ApolloServerPlugin } from "@apollo/server";
import { ApolloServerPluginCacheControl } from "@apollo/server/plugin/cacheControl";
import { describe, expect, test } from "vitest";
import { createDatabase } from "../support/database.js";
import { blogSql } from "./blog.js";
import { outcome, serve, withGateShut } from "./serve.js";

const db = await createDatabase(blogSql);
const GATE = "{ gates { id } }";
const passed = { data: { gates: [{ id: 1 }] } };
const NAMED = "query Named($name: String) { users(where: { name: { eq: $name } }) { posts { title } } }";

describe("the log", () => {
  test("has one entry for a request, with no values", async () => {
    const { post, log } = await serve(db);
    const response = await post({ query: NAMED, variables: { name: "Ann" } });
    expect(log.slice(1)).toEqual([
      {
        message: "request",
        requestId: response.headers.get("x-request-id"),
        type: "query",
        operation: "Named",
        status: 200,
        ms: expect.any(Number),
        statements: 2,
      },
    ]);
  });

  test("keeps a caller's request id if it is a plain one", async () => {
    const { post } = await serve(db);
    const idFor = async (id: string) =>
      (await post({ query: NAMED }, { "x-request-id": id })).headers.get("x-request-id");
    expect(await idFor("edge-42")).toBe("edge-42");
    expect(await idFor('"} <b>')).toMatch(/^[\da-f-]{36}$/);
  });
});

test("a header shows SQL and timings under dev, and only there", async () => {
  const [dev, production] = [await serve(db, { mode: "dev" }), await serve(db)];
  const debug = { "x-hasmany-debug": "1" };
  const timed = { startMs: expect.any(Number), ms: expect.any(Number) };
  expect((await dev.request(NAMED, { name: "Ann" }, debug)).extensions.hasmany).toMatchObject({
    ms: expect.any(Number),
    statementCount: 2,
    statements: [
      { sql: expect.stringContaining("users"), values: expect.arrayContaining(["Ann"]), rows: 1, ...timed },
      { sql: expect.stringContaining("posts"), rows: 2, ...timed },
    ],
  });
  expect(await dev.request(NAMED)).not.toHaveProperty("extensions");
  expect(await production.request(NAMED, {}, debug)).not.toHaveProperty("extensions");
});

describe("Apollo plugins", () => {
  test("see the server's life, each operation and each field", async () => {
    const seen: string[] = [];
    const plugin: ApolloServerPlugin = {
      serverWillStart: async () => ({ serverWillStop: async () => void seen.push("stop") }),
      requestDidStart: async () => ({
        didResolveOperation: async ({ operationName }) => void seen.push(`${operationName}`),
        executionDidStart: async () => ({ willResolveField: ({ info }) => void seen.push(info.fieldName) }),
      }),
    };
    const { request, close } = await serve(db, { plugins: [plugin] });
    await request("query One { post(id: 1) { author { name } } }");
    await close();
    expect(seen).toEqual(["One", "post", "author", "name", "stop"]);
  });

  test("may turn cache control back on", async () => {
    const { get } = await serve(db, { plugins: [ApolloServerPluginCacheControl({ defaultMaxAge: 5 })] });
    expect((await get({ query: "{ users { name } }" })).headers.get("cache-control")).toBe("max-age=5, public");
  });
});

describe("under load", () => {
  test("requests over the limit are shed with 503 while /health answers, and later ones are served", async () => {
    const server = await serve(db, { limits: { concurrentRequests: 2 } });
    const admitted = await withGateShut(db, async (held) => {
      const admitted = [server.request(GATE), server.request(GATE)];
      await held(2);
      const shed = await server.post({ query: GATE });
      expect([shed.headers.get("retry-after"), ...(await outcome(shed))]).toEqual(["1", 503, "LIMIT_EXCEEDED"]);
      expect((await fetch(new URL("/health", server.url))).status).toBe(200);
      return admitted;
    });
    expect([...(await Promise.all(admitted)), await server.request(GATE)]).toEqual([passed, passed, passed]);
  });

  test("large bodies are shed before they fill the memory, and small ones still pass", async () => {
    const server = await serve(db);
    const large = { query: GATE, variables: { padding: "x".repeat(7 * 1024 * 1024) } };
    const admitted = await withGateShut(db, async (held) => {
      const admitted = Array.from({ length: 4 }, () => outcome(server.post(large)));
      await held(4);
      expect(await outcome(server.post(large))).toEqual([503, "LIMIT_EXCEEDED"]);
      expect(await server.request("{ user(id: 1) { name } }")).toEqual({ data: { user: { name: "Ann" } } });
      return admitted;
    });
    await Promise.all(admitted);
    expect(await outcome(server.post(large))).toEqual([200, undefined]);
  });

  test("clients that leave in the middle of a body or a pipeline give their places back", async () => {
    const server = await serve(db, { limits: { concurrentRequests: 3 } });
    const body = JSON.stringify({ query: GATE });
    const message = `POST /graphql HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\ncontent-length: ${body.length}\r\n\r\n${body}`;
    await withGateShut(db, async (held) => {
      const socket = connect(Number(new URL(server.url).port), "127.0.0.1");
      socket.write(message + message + message.slice(0, -5));
      await held(2);
      socket.destroy();
    });
    await expect.poll(() => server.log.filter(({ message }) => message === "request")).toHaveLength(3);
    const admitted = await withGateShut(db, async (held) => {
      const admitted = [server.request(GATE), server.request(GATE), server.request(GATE)];
      await held(3);
      return admitted;
    });
    expect(await Promise.all(admitted)).toEqual([passed, passed, passed]);
  });
});

test("a client that disconnects stops its remaining reads", async () => {
  const server = await serve(db);
  const query = "{ users { posts { comments { body } } } }";
  await db.database.transaction(async (connection) => {
    await connection.query({ text: "lock table users", values: [] });
    const client = new AbortController();
    const response = server.post({ query }, {}, { signal: client.signal });
    const waiting = "select from pg_stat_activity where wait_event = 'relation' and datname = current_database()";
    await expect.poll(() => db.sql(waiting)).toHaveLength(1);
    client.abort();
    await expect(response).rejects.toThrow();
    // By the time this is answered, the server has seen the other connection close.
    await fetch(new URL("/health", server.url));
  });
  await expect.poll(() => server.log.slice(1)).toMatchObject([{ message: "request", status: 499, statements: 1 }]);
});

test("closing answers the requests under way, and does not wait for a silent connection", async () => {
  const server = await serve(db);
  const silent = connect(Number(new URL(server.url).port), "127.0.0.1");
  const { answer, closed } = await withGateShut(db, async (held) => {
    const answer = server.request(GATE);
    await held(1);
    const closed = server.close();
    await expect(server.request(GATE)).rejects.toThrow();
    return { answer, closed };
  });
  expect(await answer).toEqual(passed);
  await closed;
  await expect.poll(() => silent.resume().destroyed).toBe(true);
});

test("every mistake in the options is reported at once", async () => {
  const options = { introspecton: true, limits: { dept: 5, fields: 0 }, cors: { origins: ["https://example.com/"] } };
  await expect(serve(db, options)).rejects.toThrow(
    [
      'server: `introspecton` is not an option here.\nDid you mean "introspection"?',
      'server: `dept` is not an option here.\nDid you mean "depth"?',
      "server: `limits.fields` is 0.\nGive a whole number from 1 to 2147483647.",
      'cors: no browser sends the origin "https://example.com/".\nWrite it in lower case with no path or wildcard, such as "https://example.com".',
    ].join("\n\n"),
  );
  await expect(serve(db, { cors: { origins: "*", credentials: true } })).rejects.toThrow("a visitor's cookies");
});
