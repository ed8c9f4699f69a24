import { eq, sql } from "drizzle-orm";
import * as pg from "drizzle-orm/pg-core";
import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { drizzleOver } from "../../src/db/drizzle.js";
import { createDatabase, engines, type TestDatabase } from "../support/database.js";

const mood = pg.pgEnum("mood", ["calm", "so so"]);
const bytea = pg.customType<{ data: Buffer }>({ dataType: () => "bytea" });
const things = pg.pgTable("things", {
  id: pg.integer().primaryKey(),
  isDone: pg.boolean(),
  big: pg.bigint({ mode: "bigint" }),
  price: pg.numeric(),
  ratio: pg.doublePrecision(),
  seenAt: pg.timestamp({ withTimezone: true }),
  localAt: pg.timestamp(),
  day: pg.date(),
  data: pg.jsonb(),
  bytes: bytea(),
  words: pg.text().array(),
  flags: pg.boolean().array(),
  grid: pg.integer().array().array(),
  documents: pg.jsonb().array(),
  moods: mood().array(),
});

const thing: typeof things.$inferSelect = {
  id: 1,
  isDone: false,
  big: 9007199254740993n,
  price: "2.30",
  ratio: 0.1,
  seenAt: new Date("2024-01-31T09:30:00.123Z"),
  localAt: new Date("2024-01-31T09:30:00.000Z"),
  day: "2024-01-31",
  data: { list: [1, "two"] },
  bytes: Buffer.from([0, 255]),
  words: ['a "b", {c} \\', "NULL", ""],
  flags: [true, false],
  grid: [[1], [2]],
  documents: [{ a: 1 }, "123"],
  moods: ["so so"],
};

describe.each(engines)("Drizzle on %s", (engine) => {
  let db: TestDatabase;
  const drizzle = drizzleOver({ query: (statement) => db.database.primary.query(statement) }, "snake_case");
  beforeAll(async () => {
    db = await createDatabase({ mood, things }, { engine, casing: "snake_case" });
  });
  beforeEach(() => db.sql("delete from things").then(() => {}));

  test("values come back as they were written", async () => {
    expect(await drizzle.insert(things).values(thing).returning()).toEqual([thing]);
    await drizzle.update(things).set({ data: "123" }).where(eq(things.isDone, false));
    expect(await drizzle.select().from(things)).toEqual([{ ...thing, data: "123" }]);
    expect(await drizzle.$count(things)).toBe(1);
    expect(await drizzle.delete(things).returning({ id: things.id })).toEqual([{ id: 1 }]);
  });

  test("execute gives rows by column name, and takes dates and arrays", async () => {
    const rows = await drizzle.execute(
      sql`select ${true}::bool as yes, '"a"'::jsonb as json, ${sql.param([1, null])}::int[] as list, ${new Date(0)}::timestamptz as at`,
    );
    expect(rows).toEqual([{ yes: true, json: "a", list: [1, null], at: "1970-01-01 00:00:00+00" }]);
  });

  test("an error is the database's own, without the statement", async () => {
    const twice = drizzle.insert(things).values([{ id: 1 }, { id: 1 }]);
    await expect(twice).rejects.toMatchObject({ name: "DatabaseError", diagnostics: { code: "23505" } });
  });

  test("a transaction inside a transaction is a savepoint", async () => {
    await db.database.transaction((connection) =>
      drizzleOver(connection, "snake_case").transaction(async (outer) => {
        await outer.insert(things).values({ id: 1 });
        const inner = outer.transaction((tx) => tx.insert(things).values([{ id: 2 }, { id: 1 }]));
        await expect(inner).rejects.toThrow("duplicate key");
      }),
    );
    expect(await db.sql("select id from things")).toEqual([["1"]]);
  });

  test("a transaction outside a mutation says where it works", async () => {
    await expect(drizzle.transaction(async () => {})).rejects.toThrow("works only in a mutation or a seed");
  });
});
