import { EventEmitter, once } from "node:events";
import { connect as connectSocket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { pgTable, serial, text } from "drizzle-orm/pg-core";
import { connect, defineApp, type ServerOptions } from "hasmany";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { openEmbedded } from "../../src/db/embedded/open.js";
import { script } from "../../src/db/transaction.js";
import { createProject, startCli } from "../support/cli.js";
import { createDatabase } from "../support/database.js";
import { clientOf, createLog, listen, outcome, serve } from "./serve.js";

const TABLES = `
  create table posts (id serial primary key, title text);
  create table logs (id serial primary key, note text unique)`;
const store = await createDatabase(TABLES);
beforeEach(async () => void (await store.sql("truncate posts, logs")));

const posts = pgTable("posts", { id: serial().primaryKey(), title: text() });
const logs = pgTable("logs", { id: serial().primaryKey(), note: text().unique() });
const app = defineApp({
  tables: { Post: posts, Log: logs },
  access: { read: true, write: true },
  context: ({ db }) => ({ db }),
});

const CREATE = "mutation { createPost(input: {}) { id } }";
const stored = async () => ({
  posts: (await store.sql("select from posts")).length,
  notes: (await store.sql("select note from logs order by note")).flat(),
});
const NOTHING = { posts: 0, notes: [] };

/** An app whose `work` fields run `work`, and whose posts have these callbacks. */
function schemaWith({ work = (_tools): unknown => null, ...callbacks }) {
  const resolve = async (_parent, _args, tools) => void (await work(tools));
  return app.schema([
    app.model("Post", () => ({ callbacks })),
    app.extend({
      typeDefs: ["Query", "Mutation", "Post"].map((type) => `extend type ${type} { work: Int }`).join(" "),
      resolvers: { Query: { work: resolve }, Mutation: { work: resolve }, Post: { work: resolve } },
    }),
  ]);
}

async function start(code: object, options: ServerOptions = {}, before = async (_request, _response) => {}) {
  const { entries, logger } = createLog();
  const api = connect(schemaWith(code), { url: store.url, logger, ...options });
  onTestFinished(() => api.close());
  const client = await listen((request, response) =>
    before(request, response).then(() => api.handler(request, response)),
  );
  const errorOf = async (query: string) => {
    const [error] = (await client.request(query)).errors ?? [];
    return error && `${error.extensions.code} ${error.message}`;
  };
  return { ...client, api, errorOf, faults: () => JSON.stringify(entries.filter(({ err }) => err)) };
}

describe("a call that nobody awaits", () => {
  test.each(["beforeCreate", "afterCreate", "afterCommit", "work"])("in %s is finished", async (place) => {
    const { errorOf } = await start({
      [place]({ records, db }) {
        records.Log.create({ note: "a" });
        db.insert(logs).values({ note: "b" }).execute();
        if (place === "afterCommit") records.Log.create({ note: "c" });
        else db.transaction((tx) => tx.insert(logs).values({ note: "c" }));
        ["d", "e"].forEach(async (note) => {
          await records.Log.count();
          await records.Log.create({ note });
        });
      },
    });
    expect(await errorOf("mutation { work createPost(input: {}) { id } }")).toBeUndefined();
    expect(await stored()).toEqual({ posts: 1, notes: ["a", "b", "c", "d", "e"] });
  });

  test.each([
    ({ records }) => records.Log.createMany([{ note: "a" }, { note: "a" }]),
    ({ records }) => records.Log.createMany([{ note: "a" }, { note: "a" }]).then(() => {}),
    ({ context }) =>
      context.db
        .insert(logs)
        .values([{ note: "a" }, { note: "a" }])
        .execute(),
  ])("fails the whole mutation if it fails (%#)", async (call) => {
    const { errorOf } = await start({ afterCreate: (tools) => void call(tools) });
    expect(await errorOf(CREATE)).toMatch(/^RECORD_INVALID/);
    expect(await stored()).toEqual(NOTHING);
  });

  test("undoes no other write when its failure is handled", async () => {
    const { api } = await start({});
    await api.run(async ({ records, db }) => {
      records.Log.createMany([{ note: "a" }, { note: "a" }]).catch(() => {});
      await db.insert(logs).values({ note: "b" });
      await Promise.allSettled([
        db.transaction(async () => Promise.reject(await records.Log.create({ note: "c" }))),
        db.transaction(async () => records.Log.create({ note: "d" })),
      ]);
    });
    expect(await stored()).toEqual({ posts: 0, notes: ["b", "d"] });
  });

  test("is not undone with another call whose callback is running meanwhile", async () => {
    const signals = new EventEmitter();
    const entered = once(signals, "entered");
    const { api } = await start({
      async afterCreate() {
        signals.emit("entered");
        await sleep(50);
        throw new Error("No.");
      },
    });
    await api.run(({ records, db }) =>
      Promise.allSettled([records.Post.create({}), entered.then(() => db.insert(logs).values({ note: "a" }))]),
    );
    expect(await stored()).toEqual({ posts: 0, notes: ["a"] });
  });

  test("is refused and logged once its mutation has ended", async () => {
    const server = await start({ work: ({ records }) => setTimeout(() => records.Log.create({ note: "late" }), 200) });
    expect(await server.errorOf("mutation { work }")).toBeUndefined();
    await expect.poll(server.faults).toContain("That has ended");
    expect(await stored()).toEqual(NOTHING);
  });

  test("is logged if it fails in a query", async () => {
    const server = await start({ work: ({ db }) => void db.execute(sql`select nope`).execute() });
    expect(await server.errorOf("{ work }")).toBeUndefined();
    await expect.poll(server.faults).toContain("nope");
  });
});

test("`serve` logs a rejection that app code drops, and goes on", async () => {
  const cwd = await createProject({
    "schema/index.ts": `
      import { pgTable, serial } from "drizzle-orm/pg-core";
      import { defineApp } from "hasmany";
      const tables = { Post: pgTable("posts", { id: serial().primaryKey() }) };
      const context = () => void Promise.reject(new Error("Dropped."));
      export default defineApp({ tables, context, access: { read: true } }).schema([]);`,
  });
  const { url, output } = await startCli(["serve", "--host", "127.0.0.1"], { cwd, env: { DATABASE_URL: store.url } });
  await clientOf(url).request("{ posts { id } }");
  await expect.poll(() => output.stdout).toContain("Dropped.");
  expect(await clientOf(url).request("{ posts { id } }")).toEqual({ data: { posts: [] } });
});

describe("the context's `db`", () => {
  const afterCreate = ({ context }) => context.db.execute(sql`insert into logs (note) select count(*) from posts`);

  test("is in the mutation's transaction, and needs no second connection", async () => {
    const { errorOf } = await start({ afterCreate }, { database: { poolSize: 1 } });
    expect(await errorOf("mutation { createPost(input: {}) { id } deletePost(id: 0) { count } }")).toMatch(
      /^NOT_FOUND/,
    );
    expect(await errorOf(CREATE)).toBeUndefined();
    expect(await stored()).toEqual({ posts: 1, notes: ["1"] });
  });

  test("still serves a plugin once the mutation has failed", async () => {
    const willSendResponse = async ({ contextValue }) => {
      await contextValue.hasmany.tools().context.db.insert(logs).values({ note: "failed" });
    };
    const plugins = [{ requestDidStart: async () => ({ willSendResponse }) }];
    const { errorOf } = await start({ afterCreate: () => Promise.reject(new Error("No.")) }, { plugins });
    expect(await errorOf(CREATE)).toMatch(/^INTERNAL/);
    expect(await stored()).toEqual({ posts: 0, notes: ["failed"] });
  });

  test("is so on the embedded database too", async () => {
    const database = await openEmbedded();
    onTestFinished(() => database.close());
    await database.primary.query(script(TABLES));
    const { request } = await serve({ ...store, database }, { schema: schemaWith({ afterCreate }) });
    await request(CREATE);
    expect(await request("{ logs { note } }")).toEqual({ data: { logs: [{ note: "1" }] } });
  });
});

describe("a limit", () => {
  test.each([
    ["in a nullable field of the result", ({ records }) => records.Log.list()],
    ["that app code catches", ({ records }) => records.Log.list().catch(() => {})],
  ])("%s stores nothing", async (_, work) => {
    await store.sql("insert into logs (note) select generate_series(1, 9)");
    const { errorOf } = await start({ work }, { limits: { rowsRead: 5 } });
    expect(await errorOf("mutation { createPost(input: {}) { id work } }")).toMatch(/^LIMIT_EXCEEDED.*rowsRead/);
    expect(await stored()).toMatchObject({ posts: 0 });
  });

  describe.each(["statementMs", "requestMs"])("on %s", (limit) => {
    const options = { limits: { [limit]: 500 }, database: { poolSize: 1 } };
    const exceeded = expect.stringMatching(new RegExp(`^LIMIT_EXCEEDED.*${limit}`));

    test("ends prepared reads, and a write, behind a table lock", async () => {
      const { errorOf } = await start({}, options);
      const read = () => Promise.all([1, 2, 3].map(() => errorOf("{ posts { id } }")));
      await read();
      await errorOf(CREATE);
      await store.database.transaction(async (connection) => {
        await connection.query(script("lock table posts"));
        expect(await errorOf(CREATE)).toEqual(exceeded);
        expect(await read()).toEqual([exceeded, exceeded, exceeded]);
      });
    });

    test("ends a wait for a connection", async () => {
      const { api, errorOf } = await start({}, options);
      await api.run(async () => {
        expect(await errorOf(CREATE)).toEqual(exceeded);
        expect(await errorOf("{ posts { id } }")).toEqual(exceeded);
      });
    });

    test("ends a slow commit, which stores nothing", async () => {
      await store.sql(`create or replace function stall() returns trigger language plpgsql
        as 'begin perform pg_sleep(20); return null; end'`);
      await store.sql(`create constraint trigger stall after insert on posts initially deferred
        for each row execute function stall()`);
      onTestFinished(async () => void (await store.sql("drop trigger stall on posts")));
      expect(await (await start({}, options)).errorOf(CREATE)).toEqual(exceeded);
      expect(await stored()).toEqual(NOTHING);
    });
  });
});

test.each([
  ["a write", ({ records }) => records.Log.create({ note: "a" })],
  ["a savepoint", ({ db }) => db.transaction(async () => {})],
  ["the commit", () => {}],
])("a connection lost before %s is UNAVAILABLE", async (_, next) => {
  const { errorOf } = await start({
    async afterCreate(tools) {
      const [{ pid }] = await tools.db.execute(sql`select pg_backend_pid() as pid`);
      await store.sql(`select pg_terminate_backend(${pid})`);
      await sleep(100);
      await next(tools);
    },
  });
  expect(await errorOf(CREATE)).toMatch(/^UNAVAILABLE/);
  expect(await stored()).toEqual(NOTHING);
});

describe("a request gives its slot back", () => {
  const BODY = '{"query":"{ posts { id } }"}';
  const HEAD = `POST / HTTP/1.1\r\nhost: a\r\ncontent-type: application/json\r\ncontent-length: ${BODY.length}\r\n\r\n`;
  const send = (url: string, bytes: string) => {
    const socket = connectSocket(Number(new URL(url).port), "127.0.0.1");
    socket.on("error", () => {}).write(bytes);
    return socket;
  };

  test.each([
    ["after its body", HEAD + BODY],
    ["in mid-body", `${HEAD}{`],
    ["with requests pipelined", (HEAD + BODY).repeat(3)],
  ])("when the client left %s, before the handler ran", async (_, bytes) => {
    const server = await start({}, { limits: { concurrentRequests: 1 } }, async ({ headers, socket }) => {
      if (headers.host !== "a") return;
      leaving.destroy();
      await new Promise((resolve) => socket.on("close", resolve));
    });
    const leaving = send(server.url, bytes);
    await once(leaving, "close");
    await sleep(100);
    await expect.poll(() => server.errorOf("{ posts { id } }")).toBeUndefined();
  });

  test("when its body stalls", async () => {
    const server = await start({}, { limits: { concurrentRequests: 1, requestMs: 500 } });
    await once(send(server.url, `${HEAD}{`).resume(), "close");
    await expect.poll(() => server.errorOf("{ posts { id } }")).toBeUndefined();
  });

  test("when the logger and a plugin throw", async () => {
    const fail = () => {
      throw Object.create(null);
    };
    const options = { logger: { info: fail, error: async () => fail() }, plugins: [{ requestDidStart: fail }] };
    const { post } = await start({}, { ...options, limits: { concurrentRequests: 1 } });
    for (const _ of [1, 2]) expect(await outcome(post({ query: "{ work }" }))).toEqual([500, "INTERNAL_SERVER_ERROR"]);
  });
});

test("a plugin's headers add to those of CORS and of a middleware", async () => {
  const willSendResponse = async ({ response }) =>
    void response.http.headers.set("vary", "authorization").set("set-cookie", "b=2");
  const plugins = [{ requestDidStart: async () => ({ willSendResponse }) }];
  const { post } = await start({}, { cors: { origins: ["https://a.example"] }, plugins }, async (_, response) => {
    response.setHeader("set-cookie", "a=1");
  });
  const { headers } = await post({ query: "{ work }" });
  expect([headers.get("vary"), headers.getSetCookie()]).toEqual(["origin, authorization", ["a=1", "b=2"]]);
});
