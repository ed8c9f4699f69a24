import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, repository } from "../support/cli.js";
import { isDrizzle1 } from "../support/drizzle.js";

const relations = isDrizzle1
  ? `orm.defineRelations({ users, posts }, (r) => ({ users: { posts: r.many.posts({ from: r.users.id, to: r.posts.userId }) } }))`
  : `{ users, posts, ofUsers: orm.relations(users, ({ many }) => ({ posts: many(posts) })) }`;

const program = `
import * as orm from "drizzle-orm";
import * as pg from "drizzle-orm/pg-core";
import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import { type App, type AppOptions, connect, defineApp, type Limits, type Tools } from "hasmany";

const users = pg.pgTable("users", { id: pg.integer().primaryKey(), name: pg.text().notNull() });
const posts = pg.pgTable("posts", { id: pg.integer().primaryKey(), userId: pg.integer() });
const dbSchema = ${relations};
declare function takesAny(db: pg.${isDrizzle1 ? "PgAsyncDatabase" : "PgDatabase"}<pg.PgQueryResultHKT>): void;
declare function takesOwn(db: PostgresJsDatabase<typeof dbSchema>): void;

const bare = defineApp({ tables: { User: users }, context: async ({ db }) => ({ user: await db.query.User.findFirst() }) });
bare.seed(async ({ db, context }) => {
  context.user?.name satisfies string | undefined;
  (await db.delete(users)).count satisfies number;
  (await db.execute<{ n: number }>(orm.sql\`select 1 as n\`))[0]?.n satisfies number | undefined;
  takesAny(db);
  await db.transaction(async (tx) => {
    takesAny(tx);
    (await tx.query.User.findMany()) satisfies { name: string }[];
    tx.rollback();
  });
  // @ts-expect-error
  db.query.Post;
});

// As programs were written against the first release.
type T = typeof bare extends App<infer Typing> ? Typing : never;
interface Total { n: number }
declare function helper(tools: Tools<T>): void;
declare const own: PostgresJsDatabase;
bare.seed(async ({ context, records, db }) => {
  await db.transaction(async (tx) => helper({ context, records, db: tx }));
  helper({ context, records, db: own });
  (await db.execute(orm.sql\`select 1 as n\`)) ${isDrizzle1 ? "as unknown" : ""} as Total[];
  [{ id: 1 }].map(records.User.find);
});
declare const shared: AppOptions["context"];
defineApp({ tables: { User: users }, context: shared });
declare const limits: Record<Exclude<keyof Limits, "memoryBytes">, number>;
limits satisfies Limits;

const app = defineApp({ tables: { User: users }, dbSchema, context: ({ db }) => db.query.posts.findMany() });
const User = app.model("User", () => ({ callbacks: { afterCreate: ({ db }) => db.query.posts.findFirst() } }));
await connect(app.schema([User])).run(async ({ db }) => {
  takesAny(db);
  takesOwn(db);
  const found = await db.query.users.findMany({ with: { posts: true } });
  found satisfies { name: string; posts: { userId: number | null }[] }[];
  // @ts-expect-error
  found[0]?.posts[0]?.title;
  // @ts-expect-error
  db.query.users.findMany({ with: { comments: true } });
});
`;

test("db is typed from the app's tables, or from its dbSchema", { timeout: 120_000 }, async () => {
  const folder = await createProject({ "app.ts": program });
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext".split(" ");
  const tsc = [join(repository, "node_modules/typescript/bin/tsc"), ...flags, "app.ts"];
  const { stdout, status } = spawnSync(process.execPath, tsc, { cwd: folder, encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
