import { integer, pgTable, primaryKey, timestamp } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { createApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";

const readings = pgTable(
  "readings",
  { device: integer().notNull(), at: timestamp({ withTimezone: true }).notNull().defaultNow(), value: integer() },
  (t) => [primaryKey({ columns: [t.device, t.at] })],
);
const db = await createDatabase(`
  create table readings (device int, at timestamptz default '2025-01-01 00:00:00.000001Z', value int, primary key (device, at));
  insert into readings values (1, '2024-01-01 00:00:00.123Z', 1), (1, '2024-01-01 00:00:00.123456Z', 2)`);
const app = defineApp({ tables: { Reading: readings } });
const extra = app.extend({
  typeDefs: "extend type Query { recent: [Reading!]! } extend type Mutation { record: Reading! }",
  resolvers: {
    Query: { recent: (_, __, { records }) => records.Reading.list({}) },
    Mutation: { record: (_, __, { records }) => records.Reading.create({ device: 2, value: 3 }) },
  },
});
const api = await createApi(app.schema([extra]), db);

test("a resolver returns rows whose keys differ by less than a millisecond", async () => {
  expect(await api.data("{ recent { value } }")).toEqual({ recent: [{ value: 1 }, { value: 2 }] });
});

test("a mutation returns a new row whose key has microseconds", async () => {
  expect(await api.data("mutation { record { value } }")).toEqual({ record: { value: 3 } });
});
