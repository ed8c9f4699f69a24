import * as orm from "drizzle-orm";
import { eq, sql } from "drizzle-orm";
import * as pg from "drizzle-orm/pg-core";
import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { defineApp } from "../../src/index.js";
import { createApi, type Json } from "../support/api.js";
import { createDatabase, engines, type TestDatabase } from "../support/database.js";
import { isDrizzle1 } from "../support/drizzle.js";
import { type DbApi, serveDb } from "./with-db.js";

const users = pg.pgTable("users", { id: pg.integer().primaryKey(), name: pg.text().unique("one_name") });
const posts = pg.pgTable("posts", {
  id: pg.integer().primaryKey(),
  userId: pg.integer("user_id"),
  at: pg.timestamp({ withTimezone: true }),
  data: pg.jsonb(),
});
const tables = { User: users, Post: posts };

function related(): object {
  const { defineRelations, relations }: Json = orm;
  if (isDrizzle1) {
    return defineRelations({ users, posts }, (r: Json) => ({
      users: { posts: r.many.posts() },
      posts: { user: r.one.users({ from: r.posts.userId, to: r.users.id }) },
    }));
  }
  const ofUsers = relations(users, ({ many }: Json) => ({ posts: many(posts) }));
  const ofPosts = relations(posts, ({ one }: Json) => ({
    user: one(users, { fields: [posts.userId], references: [users.id] }),
  }));
  return { users, posts, ofUsers, ofPosts };
}

describe.each(engines)("the db of app code on %s", (engine) => {
  let database: TestDatabase;
  let api: DbApi;
  const ann = { id: 1, name: "Ann" };
  beforeAll(async () => {
    database = await createDatabase({ users, posts }, { engine });
    api = await serveDb({ tables }, database);
  });
  beforeEach(() => database.sql("truncate users, posts; insert into users values (1, 'Ann')").then(() => {}));

  test("a write tells its count, and is still a list", async () => {
    const results = await api.run(async (db) => [
      await db.insert(users).values([{ id: 2 }, { id: 3 }]),
      await db.update(users).set({ name: "Bo" }).where(eq(users.id, 9)),
      await db.execute(sql`update users set id = id`),
      await db.delete(users).where(eq(users.id, 2)),
    ]);
    expect(results.map(({ count }) => count)).toEqual([2, 0, 3, 1]);
    expect(results).toEqual([[], [], [], []]);
  });

  test("execute gives rows by column name, and takes dates and arrays", async () => {
    const rows = await api.run((db) =>
      db.execute(
        sql`select ${true}::bool as yes, '"a"'::jsonb as json, ${sql.param([1, null])}::int[] as list, ${new Date(0)}::timestamptz as at`,
      ),
    );
    const at = isDrizzle1 ? new Date(0) : "1970-01-01 00:00:00+00";
    expect(rows).toEqual([{ yes: true, json: "a", list: [1, null], at }]);
  });

  test("$count counts, and a prepared statement takes placeholders", async () => {
    await api.run(async (db) => {
      const values = { id: sql.placeholder("id"), data: sql.placeholder("data") };
      const add = db.insert(posts).values(values).prepare("add");
      await add.execute({ id: 1, data: "123" });
      await add.execute({ id: 2, data: ["a"] });
      const find = db.select({ data: posts.data }).from(posts).where(eq(posts.id, values.id)).prepare("find");
      expect(await find.execute({ id: 1 })).toEqual([{ data: "123" }]);
      expect(await find.execute({ id: 2 })).toEqual([{ data: ["a"] }]);
      expect([await db.$count(posts), await db.$count(posts, eq(posts.id, 2))]).toEqual([2, 1]);
    });
  });

  test("an error and its cause have the fields of postgres.js", async () => {
    const error = await api.run((db) =>
      db.transaction((tx) => tx.insert(users).values({ id: 2, name: "Ann" })).catch((thrown) => thrown),
    );
    const names = { schema_name: "public", table_name: "users", constraint_name: "one_name" };
    const fields = { code: "23505", severity: "ERROR", detail: "Key (name)=(Ann) already exists.", ...names };
    const message = 'duplicate key value violates unique constraint "one_name"';
    expect(error).toMatchObject({ ...fields, message, name: "DatabaseError", diagnostics: { code: "23505" } });
    expect(error.cause).toMatchObject({ ...fields, message });
    expect(error.cause.cause).toBeUndefined();
  });

  test("the values of a failed statement stay out of the log, also when its cause is thrown", async () => {
    const bad = sql`select ${"hunter2"}::int`;
    await api.fail((db) => db.execute(bad));
    await api.fail((db) => db.execute(bad).catch((error) => Promise.reject(error.cause)));
    expect(api.faults.map(({ message }) => message.slice(-16))).toEqual(Array(2).fill("(SQLSTATE 22P02)"));
    expect(JSON.stringify(api.faults)).not.toContain("hunter2");
  });

  test("a deadlock runs the mutation again", async () => {
    let runs = 0;
    const deadlock = sql`do $$ begin raise exception using errcode = '40P01'; end $$`;
    await api.run(async (db) => runs++ === 0 && (await db.execute(deadlock)));
    expect(runs).toBe(2);
  });

  test("a transaction inside a transaction is a savepoint, which rollback undoes", async () => {
    await api.run((db) =>
      db.transaction(async (outer) => {
        await outer.insert(users).values({ id: 2 });
        const broken = outer.transaction((tx) => tx.insert(users).values([{ id: 3 }, { id: 1 }]));
        await expect(broken).rejects.toThrow("duplicate key");
        const undone = outer.transaction((tx) => tx.delete(users).then(() => tx.rollback()));
        await expect(undone).rejects.toBeInstanceOf(orm.TransactionRollbackError);
      }),
    );
    expect(await database.sql("select id from users order by id")).toEqual([["1"], ["2"]]);
  });

  test("a transaction outside a mutation says where it works", async () => {
    const error = await api.run((db) => db.transaction(async () => {}).catch(String), "query");
    expect(error).toContain("works only in a mutation or a seed");
  });

  test("db.query knows the app's tables by their models' names", async () => {
    expect(await api.run((db: Json) => db.query.User.findMany(), "query")).toEqual([ann]);
    expect(await api.run((db) => db.transaction((tx: Json) => tx.query.User.findFirst()))).toEqual(ann);
  });

  test("db.query follows the relations of dbSchema", async () => {
    const post = { id: 1, userId: 1, at: new Date("2024-01-31T09:30:00.123Z"), data: { a: [1] } };
    const { run } = await serveDb({ tables: { User: users }, dbSchema: related() }, database);
    await run((db) => db.insert(posts).values(post));
    const found = await run((db: Json) => db.query.users.findMany({ with: { posts: { with: { user: true } } } }));
    expect(found).toEqual([{ ...ann, posts: [{ ...post, user: ann }] }]);
  });

  test("it is a Drizzle database", async () => {
    const Database = Reflect.get(pg, "PgAsyncDatabase") ?? pg.PgDatabase;
    expect(await api.run(async (db) => [db instanceof Database, orm.is(db, Database)])).toEqual([true, true]);
  });
});

test.skipIf(isDrizzle1)("db names columns by the app's casing", async () => {
  const notes = pg.pgTable("notes", { id: pg.integer().primaryKey(), isDone: pg.boolean() });
  const database = await createDatabase("create table notes (id int primary key, is_done bool)");
  const { run } = await serveDb({ tables: { Note: notes }, casing: "snake_case" }, database);
  await run((db) => db.insert(notes).values({ id: 1, isDone: true }));
  expect(await run((db: Json) => db.query.Note.findMany())).toEqual([{ id: 1, isDone: true }]);
});

test("a dbSchema that Drizzle cannot use stops the start", async () => {
  const app = defineApp({ tables, dbSchema: isDrizzle1 ? { users } : { users: "users" } });
  const remedy = isDrizzle1 ? "defineRelations" : "relations()";
  await expect(createApi(app.schema([]), await createDatabase())).rejects.toThrow(remedy);
});
