import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import type { Connection } from "../../src/db/database.js";
import { DatabaseError } from "../../src/db/errors.js";
import { script } from "../../src/db/transaction.js";
import { createDatabase, engines, type TestDatabase } from "../support/database.js";

const insert = (name: string | null) => ({ text: "insert into items (name) values ($1)", values: [name] });

describe.each(engines)("on %s", (engine) => {
  let db: TestDatabase;
  beforeAll(async () => {
    db = await createDatabase("create extension citext; create table items (name citext not null unique)", { engine });
  });
  beforeEach(() => db.sql("delete from items").then(() => {}));

  test.each([
    ["bool", "f"],
    ["int4", "-7"],
    ["int8", "9007199254740993"],
    ["float8", "0.30000000000000004"],
    ["numeric", "2.30"],
    ["json", '{"a":  1}'],
    ["jsonb", '"123"'],
    ["bytea", "\\x00ff"],
    ["date", "2024-01-31"],
    ["timestamp", "2024-01-31 09:30:00.123456"],
    ["timestamptz", "2024-01-31 09:30:00.123456+00"],
    ["int8[]", "{1,NULL}"],
    ["bool[]", "{t,f}"],
    ["jsonb[]", '{"{\\"a\\": 1}"}'],
    ["citext", "Żółw 🐢"],
    ["text", "\uFEFFmarked"],
    ["text", ""],
    ["text", null],
  ])("%s goes in and comes out as the text %j, also once prepared", async (type, value) => {
    for (let run = 0; run < 20; run++) {
      const { rows } = await db.database.reader().query({ text: `select $1::${type}`, values: [value] });
      expect([...rows]).toEqual([[value]]);
    }
  });

  test("a result names its columns and counts the rows returned or changed", async () => {
    expect((await db.database.primary.query(insert("a"))).count).toBe(1);
    const result = await db.database.primary.query({
      text: "select 1 as one from items where name = $1",
      values: ["A"],
    });
    expect(result).toMatchObject({ count: 1, columns: [{ name: "one", type: 23 }] });
  });

  test("a script gives the result of its last command", async () => {
    expect(await db.sql("select 1; insert into items values ('a'); select name from items")).toEqual([["a"]]);
  });

  test("a refused statement names the constraint or column, and the next one runs", async () => {
    await db.database.primary.query(insert("a"));
    await expect(db.database.primary.query(insert("A"))).rejects.toMatchObject({
      name: "DatabaseError",
      diagnostics: { code: "23505", table: "items", constraint: "items_name_key" },
    });
    await expect(db.database.primary.query(insert(null))).rejects.toMatchObject({ diagnostics: { column: "name" } });
    await expect(db.sql("selec $1", ["1"])).rejects.toBeInstanceOf(DatabaseError);
    expect(await db.sql("select count(*) from items where name = $1", ["a"])).toEqual([["1"]]);
  });

  test("a statement with more values than the protocol can count is refused", async () => {
    const values = Array.from({ length: 70_000 }, () => "1");
    const text = `select array[${values.map((_, at) => `$${at + 1}`)}]`;
    await expect(db.sql(text, values)).rejects.toMatchObject({ diagnostics: { code: "54000" } });
  });

  test("statements issued together in a transaction are committed together", async () => {
    await db.database.transaction((tx) => Promise.all(["a", "b", "c"].map((name) => tx.query(insert(name)))));
    expect(await db.sql("select count(*) from items")).toEqual([["3"]]);
  });

  test("a transaction whose work rejects leaves nothing, even with statements under way", async () => {
    const work = (tx: Connection) => Promise.all(["a", "a", "b"].map((name) => tx.query(insert(name))));
    await expect(db.database.transaction(work)).rejects.toMatchObject({ diagnostics: { code: "23505" } });
    expect(await db.sql("select * from items")).toEqual([]);
  });

  test("a commit that Postgres turns into a rollback rejects with the error that was swallowed", async () => {
    const committed = db.database.transaction(async (tx) => {
      await tx.query(insert("a"));
      await tx.query(insert(null)).catch(() => {});
    });
    await expect(committed).rejects.toMatchObject({ diagnostics: { code: "23502" } });
    expect(await db.sql("select * from items")).toEqual([]);
  });

  test("a transaction commits after a failure that a savepoint undid", async () => {
    await db.database.transaction(async (tx) => {
      await tx.query(script("savepoint s"));
      await tx.query(insert(null)).catch(() => tx.query(script("rollback to s")));
      await tx.query(insert("a"));
    });
    expect(await db.sql("select * from items")).toEqual([["a"]]);
  });

  test("a deferred constraint fails the commit", async () => {
    await db.sql("create table deferred (n int unique deferrable initially deferred)");
    const committed = db.database.transaction((tx) => tx.query(script("insert into deferred values (1), (1)")));
    await expect(committed).rejects.toMatchObject({ diagnostics: { code: "23505" } });
  });

  test("a finished transaction's connection refuses statements", async () => {
    const leaked = await db.database.transaction(async (tx) => tx);
    await expect(leaked.query(insert("late"))).rejects.toThrow("The transaction has ended.");
  });

  test("a statement outside a transaction neither sees nor joins it", async () => {
    let outside: Promise<unknown> | undefined;
    const undone = db.database.transaction(async (tx) => {
      await tx.query(insert("a"));
      outside = db.sql("select * from items");
      throw new Error("undo");
    });
    await expect(undone).rejects.toThrow("undo");
    expect(await outside).toEqual([]);
  });
});
