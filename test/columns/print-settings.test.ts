import { customType, date, doublePrecision, interval, pgTable, real, serial } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import type { Database } from "../../src/db/database.js";
import { connectPostgres } from "../../src/db/postgres.js";
import { pgbouncer, startPgbouncer } from "../deployment/pgbouncer.js";
import { createApi, type TestApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";

const SETTINGS = ["extra_float_digits = 0", "IntervalStyle = iso_8601", "bytea_output = escape", "DateStyle = German"];
const db = await createDatabase([
  `create table readings (id serial primary key, value float8, small real, span interval, raw bytea, day date);
   insert into readings values (default, 0.30000000000000004, 500000.5, '1 day 2 hours', '\\x00ff', '2024-01-31')`,
  ...SETTINGS.map((each) => `do $$ begin execute format('alter database %I set ${each}', current_database()); end $$`),
]);
const readings = pgTable("readings", {
  id: serial().primaryKey(),
  value: doublePrecision(),
  small: real(),
  span: interval(),
  raw: customType<{ data: Buffer }>({ dataType: () => "bytea" })(),
  day: date(),
});
const schema = defineApp({ tables: { Reading: readings } }).schema([]);

const FIELDS = "{ value small span raw day }";
const reading = { value: 0.30000000000000004, small: 500000.5, span: "1 day 02:00:00", raw: "AP8=", day: "2024-01-31" };
const read = (api: TestApi) => api.data(`{ reading(id: 1) ${FIELDS} }`);
const write = (api: TestApi) =>
  api.data(`mutation { reading: updateReading(id: 1, input: { small: 500000.5 }) ${FIELDS} }`);

test("values read the same whatever the database has set", async () => {
  const api = await createApi(schema, db);
  expect([await read(api), await write(api)]).toEqual([{ reading }, { reading }]);
});

test.skipIf(!pgbouncer)("and through PgBouncer", async () => {
  const url = await startPgbouncer(db.url);
  const api = await createApi(schema, { ...db, url }, { database: { prepare: false } });
  expect([await read(api), await write(api)]).toEqual([{ reading }, { reading }]);
});

const statement = { text: "select value, span from readings", values: [] };

test.skipIf(!pgbouncer).each([
  ["a query", (database: Database) => database.primary.query(statement)],
  ["a transaction", (database: Database) => database.transaction((connection) => connection.query(statement))],
])("%s starts again when PgBouncer refuses a connection for its settings", async (_, ask) => {
  const database = connectPostgres({ url: await startPgbouncer(db.url), prepare: false });
  const answers = await Promise.all([ask(database), ask(database)]).finally(() => database.close());
  for (const { rows } of answers) expect([...rows]).toEqual([["0.30000000000000004", "1 day 02:00:00"]]);
});
