import {
  bigint,
  boolean,
  char,
  customType,
  date,
  doublePrecision,
  inet,
  integer,
  interval,
  json,
  jsonb,
  numeric,
  pgEnum,
  pgTable,
  point,
  real,
  text,
  time,
  timestamp,
  uuid,
} from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { engines } from "../support/database.js";
import { createStore, id } from "./support.js";

const mood = pgEnum("Mood of day", ["calm", "so-so"]);
const samples = pgTable("samples", {
  id: id(),
  words: text("The Words"),
  code: char({ length: 3 }),
  big: bigint({ mode: "bigint" }),
  exact: numeric({ precision: 6, scale: 2 }),
  small: real(),
  double: doublePrecision(),
  flag: boolean(),
  token: uuid(),
  day: date(),
  clock: time(),
  local: timestamp(),
  moment: timestamp({ withTimezone: true }),
  plain: json(),
  binary: jsonb(),
  bytes: customType({ dataType: () => "bytea" })(),
  mood: mood(),
  moods: mood().array(),
  level: integer(),
  grid: integer().array().array(),
  documents: jsonb().array(),
  address: inet(),
  span: interval(),
  place: point(),
  lockVersion: integer().notNull().default(0),
});
const app = defineApp({
  tables: { Sample: samples },
  enums: { Sample: { level: ["low", "high"] } },
  casing: "snake_case",
});

const values = {
  words: `a "b", \\ {NULL} $1 '👍'`,
  code: "ab ",
  big: "9007199254740993",
  exact: "2.30",
  small: 0.1,
  double: 1e-300,
  flag: false,
  token: "aaaaaaaa-0000-4000-8000-00000000000a",
  day: "2024-01-31",
  clock: "09:30:00",
  local: "2024-01-31T09:30:00.000Z",
  moment: "2024-01-31T09:30:00.123456Z",
  plain: "a string",
  binary: { b: [1, null], a: '"' },
  bytes: "AFwi/w==",
  mood: "SO_SO",
  moods: ["CALM", null],
  level: "HIGH",
  grid: [
    [1, 2],
    [3, null],
  ],
  documents: [{ a: "}" }, [1]],
  address: "192.0.2.1",
  span: "1 day 02:00:00",
  place: "(1,2)",
};
const ALL = `{ ${Object.keys(values)} }`;
const UPDATE = `mutation ($input: SampleUpdateInput!) { updateSample(id: 1, input: $input) ${ALL} }`;

describe.each(engines)("on %s", async (engine) => {
  const store = await createStore(app, "insert into samples (id) values (1)", { engine, before: { mood } });
  const api = await store.serve([]);
  const nulls = Object.fromEntries(Object.keys(values).map((name) => [name, null]));

  test.each([
    ["alone", [values], [values]],
    ["beside a row that gives the same columns", [values, nulls], [values, nulls]],
    ["beside a row that gives none", [values, {}], [values, nulls]],
  ])("every type is stored as given, in a row that is created %s", async (_, inputs, nodes) => {
    const create = `mutation ($inputs: [SampleCreateInput!]!) { createSamples(inputs: $inputs) { nodes ${ALL} } }`;
    expect(await api.write(create, { inputs })).toEqual({ nodes });
  });

  test("every type is updated, and the same value in another form is no change", async () => {
    expect(await api.write(UPDATE, { input: values })).toEqual(values);
    const forms = {
      code: "ab",
      exact: 2.3,
      token: values.token.toUpperCase(),
      moment: "2024-01-31T10:30:00.123456+01:00",
      binary: { a: '"', b: [1, null] },
    };
    expect(await store.changedBy(() => api.write(UPDATE, { input: { ...values, ...forms } }))).toEqual([]);
    expect(await api.write(UPDATE, { input: nulls })).toEqual(nulls);
  });

  test("a row that server code has read can be written back, and copied, as it is", async () => {
    await api.write(UPDATE, { input: { ...values, moment: "2024-01-31T09:30:00.123Z" } });
    const changed = await store.changedBy(() =>
      api.run(async ({ records: { Sample } }) => {
        const { id, ...row } = await Sample.find({ id: 1 });
        await Sample.update({ id }, row);
        expect(await Sample.create(row)).toEqual({ ...row, id: 100 });
      }),
    );
    expect(changed).toEqual(["+samples 100"]);
  });

  test("a value that only Postgres can judge is bad input, also where it must be unique", async () => {
    const unique = await store.serve([app.model("Sample", () => ({ validates: { address: { uniqueness: true } } }))]);
    for (const server of [api, unique]) {
      expect(await server.refusal(UPDATE, { input: { address: "nowhere" } })).toMatchObject({
        code: "BAD_USER_INPUT",
        message: expect.stringContaining("input.address"),
      });
    }
  });
});
