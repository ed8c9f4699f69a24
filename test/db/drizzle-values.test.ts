import { sql } from "drizzle-orm";
import * as pg from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { Json } from "../support/api.js";
import { createDatabase, type TestDatabase } from "../support/database.js";
import { isDrizzle1 } from "../support/drizzle.js";
import { type DbApi, serveDb } from "./with-db.js";

const mood = pg.pgEnum("mood", ["calm", "so so"]);
const custom = (type: string) => pg.customType<{ data: unknown }>({ dataType: () => type });
const at = new Date("2024-01-31T09:30:00.123Z");

const samples: [name: string, column: () => Json, value: unknown][] = [
  ["boolean", pg.boolean, false],
  ["smallint", pg.smallint, -3],
  ["integer", pg.integer, 7],
  ["bigint", () => pg.bigint({ mode: "bigint" }), 9007199254740993n],
  ["bigint as a number", () => pg.bigint({ mode: "number" }), 12],
  ["numeric", pg.numeric, "2.30"],
  ["numeric as a number", () => pg.numeric({ mode: "number" }), 2.5],
  ["numeric as a bigint", () => pg.numeric({ mode: "bigint" }), 9007199254740993n],
  ["real", pg.real, 0.1],
  ["double precision", pg.doublePrecision, 0.1],
  ["text", pg.text, 'a "b", {c} \\'],
  ["varchar", pg.varchar, "{}"],
  ["char", () => pg.char({ length: 2 }), "ab"],
  ["uuid", pg.uuid, "0b0f6a52-8f0e-4a55-9f0c-3d1d1c9b7a10"],
  ["json", pg.json, { list: [1, "two"] }],
  ["jsonb", pg.jsonb, { list: [1, "two"] }],
  ["jsonb with a string", pg.jsonb, "word"],
  ["date", pg.date, "2024-01-31"],
  ["date as a Date", () => pg.date({ mode: "date" }), new Date("2024-01-31")],
  ["time", pg.time, "09:30:00"],
  ["timestamp", pg.timestamp, at],
  ["timestamp as a string", () => pg.timestamp({ mode: "string" }), "2024-01-31 09:30:00.123456"],
  ["timestamptz", () => pg.timestamp({ withTimezone: true }), at],
  ["interval", pg.interval, "1 day"],
  ["point", pg.point, [1, 2.5]],
  ["point as an object", () => pg.point({ mode: "xy" }), { x: 1, y: 2.5 }],
  ["line", pg.line, [1, 2, 3]],
  ["line as an object", () => pg.line({ mode: "abc" }), { a: 1, b: 2, c: 3 }],
  ["inet", pg.inet, "10.0.0.1"],
  ["cidr", pg.cidr, "10.0.0.0/8"],
  ["macaddr", pg.macaddr, "08:00:2b:01:02:03"],
  ["macaddr8", pg.macaddr8, "08:00:2b:01:02:03:04:05"],
  ["bit", () => pg.bit({ dimensions: 3 }), "101"],
  ["enum", mood, "so so"],
  ["domain", custom("amount"), 5],
  ["oid", custom("oid"), 5],
  ["range", custom("int4range"), "[1,3)"],
  ["bytea", custom("bytea"), Buffer.from([0, 255])],
];

let database: TestDatabase;
let api: DbApi;
let client: postgres.Sql;
beforeAll(async () => {
  database = await createDatabase("create type mood as enum ('calm', 'so so'); create domain amount as int");
  api = await serveDb({ tables: { Key: pg.pgTable("keys", { id: pg.integer().primaryKey() }) } }, database);
  client = postgres(database.url, { max: 1 });
});
afterAll(() => client.end());

test.each(samples)("%s is read as plain Drizzle reads it, alone and in arrays", async (name, column, value) => {
  const grid = isDrizzle1 ? column().array("[][]") : column().array().array();
  const table = pg.pgTable(name, { one: column(), list: column().array(), grid });
  const type = table.one.getSQLType();
  await database.sql(`create table "${name}" (one ${type}, list ${type}[], grid ${type}[][])`);
  // Drizzle 0.x writes bytes inside an array as UTF-8.
  const row =
    name === "bytea" && !isDrizzle1 ? { one: value } : { one: value, list: [value], grid: [[value], [value]] };
  await api.run((db) => db.insert(table).values([row, {}]));

  const plain = drizzle({ client });
  const rows = await api.run((db) => db.select().from(table));
  expect(rows[0]).toMatchObject(row);
  expect(rows).toEqual([...(await plain.select().from(table))]);
  const fragment = { one: sql`one` };
  expect(await api.run((db) => db.select(fragment).from(table))).toEqual([
    ...(await plain.select(fragment).from(table)),
  ]);
  const raw = sql`select one ${sql.raw(type === "numeric" && !isDrizzle1 ? "" : ", list")} from ${table}`;
  expect(await api.run((db) => db.execute(raw))).toEqual([...(await plain.execute(raw))]);
});

test("an array with NULLs, bounds or another delimiter is read as plain Drizzle reads it", async () => {
  const raw = sql`select '{calm,NULL}'::mood[] as a, '[0:1]={1,2}'::int[] as b, array[box '(1,1),(0,0)', null, box '(2,2),(0,0)'] as c`;
  expect(await api.run((db) => db.execute(raw))).toEqual([...(await drizzle({ client }).execute(raw))]);
});
