import { customType, pgTable, serial } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { createApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";

const instant = customType<{ data: Date; driverData: string }>({
  dataType: () => "timestamptz",
  toDriver: (value) => value.toISOString(),
  fromDriver: (stored) => new Date(stored),
});
const shifted = customType<{ data: bigint; driverData: string }>({
  dataType: () => "bigint",
  toDriver: (value) => String(value + 1n),
  fromDriver: (stored) => BigInt(stored) - 1n,
});
const alarms = pgTable("alarms", { id: serial().primaryKey(), times: instant().array(), codes: shifted().array() });
const db = await createDatabase("create table alarms (id serial primary key, times timestamptz[], codes bigint[])");
const api = await createApi(defineApp({ tables: { Alarm: alarms } }).schema([]), db);

test("toDriver gets each item of a client's list as the Date or bigint that it takes", async () => {
  const input = { times: ["2024-01-31T09:30:00.000Z", null], codes: ["10"] };
  const created = await api.data(
    "mutation ($input: AlarmCreateInput!) { createAlarm(input: $input) { times codes } }",
    { input },
  );
  expect(created.createAlarm).toEqual(input);
  expect(await db.sql("select codes from alarms")).toEqual([["{11}"]]);
  const found = await api.data('{ alarms(where: { times: { overlaps: ["2024-01-31T09:30:00Z"] } }) { id } }');
  expect(found.alarms).toEqual([{ id: "1" }]);
});
