import { boolean, integer, pgTable, text } from "drizzle-orm/pg-core";
import { parse } from "graphql";
import { afterAll } from "vitest";
import type { Database } from "../../src/db/database.js";
import { connectPostgres } from "../../src/db/postgres.js";
import { buildApi } from "../../src/graphql/api.js";
import { executeOperation } from "../../src/graphql/execute.js";
import { defineApp } from "../../src/index.js";
import { LiveQueries } from "../../src/live/live-queries.js";
import { DEFAULT_RECORD_LIMITS } from "../../src/records/request/limits.js";
import { Session } from "../../src/records/session.js";
import type { Json } from "../support/api.js";
import { createDatabase, type Engine, type TestDatabase } from "../support/database.js";

const id = () => integer().primaryKey().generatedByDefaultAsIdentity({ startWith: 1000 });
const users = pgTable("users", { id: id(), active: boolean().notNull().default(true) });
const posts = pgTable("posts", {
  id: id(),
  userId: integer()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" }),
  title: text(),
  commentsCount: integer().notNull().default(0),
});
const comments = pgTable("comments", {
  id: id(),
  postId: integer()
    .notNull()
    .references(() => posts.id, { onDelete: "cascade" }),
});
const notes = pgTable("notes", { id: id(), body: text() });

/** What a rule sees besides its context. */
export const world = { isClosed: false };

const app = defineApp({
  tables: { User: users, Post: posts, Comment: comments, Note: notes },
  context: () => ({ id: 0 }),
  access: { read: true, write: true },
});
const models = [
  app.model("Post", (m) => ({
    associations: { user: m.belongsTo("User"), comments: m.hasMany("Comment") },
    computed: { viewer: m.computed({ type: "Int!", resolve: (_row, _args, { context }) => context.id }) },
    access: {
      read: ({ id }) => id === 0 || (!world.isClosed && { userId: { eq: id }, user: { active: { eq: true } } }),
    },
  })),
  app.model("Comment", (m) => ({ associations: { post: m.belongsTo("Post", { counterCache: true }) } })),
];

const stops: (() => Promise<void>)[] = [];
afterAll(async () => {
  for (const stop of stops) await stop();
});

/** Users 1 to 100, each with a post of the same id. */
export function createForum(engine: Engine = "postgres"): Promise<TestDatabase> {
  const rows = `insert into users (id) select generate_series(1, 100);
    insert into posts (id, "userId", title) select id, id, 'Post (' || id || ')' from users`;
  return createDatabase([{ users, posts, comments, notes }, rows], { engine });
}

/** A server without its transports. By default it does not poll while a test lasts. */
export function serve(db: Pick<TestDatabase, "url" | "database">, pollMs = 3_600_000) {
  const api = buildApi(app.schema(models, { subscriptions: { pollMs } }));
  const raw = db.url ? connectPostgres({ url: db.url }) : db.database;
  const sent: string[] = [];
  const faults: unknown[] = [];
  let isListening = false;
  const database: Database = {
    ...raw,
    listen: (...given) => raw.listen(...given).finally(() => (isListening = true)),
    primary: { query: (statement) => raw.primary.query(statement).finally(() => sent.push(statement.text)) },
  };
  const options = { limits: DEFAULT_RECORD_LIMITS, open: false, onError: (fault: unknown) => faults.push(fault) };
  const live = new LiveQueries({ api, database, ...options });
  stops.push(() => live.close().then(() => (db.url ? raw.close() : undefined)));

  const execute = (source: string, hasmany: Session) =>
    executeOperation({ schema: api.schema, document: parse(source), contextValue: { hasmany } });
  const plain = (value: unknown): Json => JSON.parse(JSON.stringify(value));

  async function request(source: string, id = 0): Promise<Json> {
    const session = new Session({ catalog: api.catalog, database: live.database, ...options }, { id });
    const { data, errors } = await execute(source, session);
    if (errors) throw errors[0];
    return plain(data);
  }

  function watch(selection: string, id = 0) {
    const source = `subscription ${selection}`;
    const seen = { results: [] as Json[], runs: 0, last: (): Json => seen.results.at(-1)?.data };
    live.subscribe({
      operation: { document: parse(source) },
      context: () => ({ id }),
      run: (session) => execute(source, session).finally(() => seen.runs++),
      onResult: (result) => void seen.results.push(plain(result)),
    });
    return seen;
  }

  return { api, request, watch, sent, faults, isListening: () => isListening, close: () => live.close() };
}
