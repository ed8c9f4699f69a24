import * as pg from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test, vi } from "vitest";
import { createApi } from "../support/api.js";
import { createDatabase, engines } from "../support/database.js";

const custom = (type: string) => pg.customType<{ data: string }>({ dataType: () => type })();
const mood = pg.pgEnum("mood", ["so-so", "in_review"]);
const instant = () => pg.timestamp({ withTimezone: true });

type Sample = [column: pg.PgColumnBuilderBase, type: string, stored: string, shown: unknown];

/** Each column, its GraphQL type, what Postgres is given, and what clients see. */
const samples = (): Record<string, Sample> => ({
  smallint: [pg.smallint(), "Int", "-32768", -32768],
  integer: [pg.integer(), "Int", "2147483647", 2147483647],
  real: [pg.real(), "Float", "0.1", 0.1],
  double: [pg.doublePrecision(), "Float", "0.30000000000000004", 0.30000000000000004],
  boolean: [pg.boolean(), "Boolean", "f", false],
  bigint: [pg.bigint({ mode: "number" }), "BigInt", "-9223372036854775808", "-9223372036854775808"],
  numeric: [
    pg.numeric({ precision: 30, scale: 2, mode: "number" }),
    "Decimal",
    "1234567890123456789012345678.9",
    "1234567890123456789012345678.90",
  ],
  notANumber: [pg.numeric(), "Decimal", "NaN", "NaN"],
  text: [pg.text(), "String", '{"a,b"} \\ \n 😀', '{"a,b"} \\ \n 😀'],
  empty: [pg.varchar({ length: 3 }), "String", "", ""],
  char: [pg.char({ length: 4 }), "String", "ab", "ab  "],
  citext: [custom("citext"), "String", "MiXed", "MiXed"],
  uuid: [pg.uuid(), "UUID", "AAAAAAAA-0000-4000-8000-00000000000A", "aaaaaaaa-0000-4000-8000-00000000000a"],
  date: [pg.date({ mode: "date" }), "Date", "2024-01-31", "2024-01-31"],
  time: [pg.time(), "Time", "09:30", "09:30:00"],
  instant: [instant(), "DateTime", "2024-01-31 23:30+00", "2024-01-31T23:30:00.000Z"],
  micros: [instant(), "DateTime", "1969-12-31 23:59:59.99999+00", "1969-12-31T23:59:59.999990Z"],
  beforeZones: [instant(), "DateTime", "0099-01-01 00:00+00", "0099-01-01T00:00:00.000Z"],
  never: [instant(), "DateTime", "infinity", "infinity"],
  inClockGap: [pg.timestamp({ mode: "string" }), "DateTime", "2024-03-10 02:30", "2024-03-10T02:30:00.000Z"],
  json: [pg.json(), "JSON", '{"a": [1, null, "2"]}', { a: [1, null, "2"] }],
  jsonString: [pg.jsonb(), "JSON", '"[1]"', "[1]"],
  bytes: [custom("bytea"), "Base64", "\\x00fb5c78", "APtceA=="],
  mood: [mood(), "Mood", "so-so", "SO_SO"],
  moods: [mood().array(), "[Mood]", "{in_review,NULL}", ["IN_REVIEW", null]],
  words: [pg.text().array(), "[String]", '{"NULL",NULL,"a,\\"b",""}', ["NULL", null, 'a,"b', ""]],
  matrix: [
    pg.integer().array().array(),
    "[[Int]]",
    "{{1,2},{3,NULL}}",
    [
      [1, 2],
      [3, null],
    ],
  ],
  instants: [instant().array(), "[DateTime]", '{"2024-01-31 23:30:00.00025+00"}', ["2024-01-31T23:30:00.000250Z"]],
  documents: [pg.jsonb().array(), "[JSON]", '{"{\\"a\\": 1}","2"}', [{ a: 1 }, 2]],
  inet: [pg.inet(), "String", "10.1.2.3", "10.1.2.3"],
  interval: [pg.interval(), "String", "26 hours 1 month", "1 mon 26:00:00"],
  range: [custom("int4range"), "String", "[1,4]", "[1,5)"],
  period: [custom("tstzrange"), "String", "[2024-01-31 23:30+00,)", '["2024-01-31 23:30:00+00",)'],
  point: [pg.point(), "String", "(1,2.5)", "(1,2.5)"],
});

const entries = Object.entries(samples());
const shown = Object.fromEntries(entries.map(([name, sample]) => [name, sample[3]]));
const ALL = `fragment All on Sample { ${Object.keys(shown)} }`;

const table = pg.pgTable("samples", {
  id: pg.integer().primaryKey(),
  parentType: pg.text(),
  parentId: pg.integer(),
  ...Object.fromEntries(entries.map(([name, [column]]) => [name, column])),
});
const app = defineApp({ tables: { Sample: table, Other: pg.pgTable("others", { id: pg.integer().primaryKey() }) } });
const Sample = app.model("Sample", (m) => ({
  associations: {
    parent: m.belongsToPolymorphic({ types: ["Other"] }),
    children: m.hasMany("Sample", { as: "parent" }),
    firstChild: m.hasOne("Sample", { as: "parent" }),
    selves: m.hasMany({ through: "children", source: "parent" }),
  },
}));

const ZONES = { postgres: ["America/New_York", "Pacific/Chatham"], pglite: ["Asia/Kathmandu", "UTC"] } as const;

describe.each(engines)("on %s, with the process and the database in zones of their own", async (engine) => {
  const [processZone, databaseZone] = ZONES[engine];
  const db = await createDatabase(["create extension citext", { mood, ...app.schema([]).app.tables }], { engine });
  const stored = entries.map(([, sample]) => sample[2]);
  await db.sql(`insert into samples values (1, 'Sample', 1, ${stored.map((_, at) => `$${at + 1}`)})`, stored);
  await db.sql("insert into samples (id) values (2)");
  const settings = [`timezone = '${databaseZone}'`, "datestyle = 'SQL, DMY'", "bytea_output = escape"];
  if (db.url)
    for (const setting of settings) await db.sql(`alter database ${new URL(db.url).pathname.slice(1)} set ${setting}`);
  const api = await createApi(app.schema([Sample]), db);
  const ask = (query: string, variables?: object) => {
    vi.stubEnv("TZ", processZone);
    return api.data(query, variables);
  };

  test("each column has its GraphQL type", async () => {
    const fields = api.schema.getType("Sample")?.toConfig();
    expect(fields).toBeDefined();
    for (const [name, [, type]] of entries) expect(String(Reflect.get(fields ?? {}, "fields")[name].type)).toBe(type);
  });

  test("a value is the same at the root and at any depth", async () => {
    const data = await ask(`${ALL} {
      sample(id: 1) { ...All }
      samples(limit: 1) { firstChild { parent { ...All } children(limit: 1) { selves { ...All } } } }
      samplesConnection(first: 1) { nodes { childrenConnection(last: 1) { edges { node { ...All } } } } }
    }`);
    expect(data).toEqual({
      sample: shown,
      samples: [{ firstChild: { parent: shown, children: [{ selves: [shown] }] } }],
      samplesConnection: { nodes: [{ childrenConnection: { edges: [{ node: shown }] } }] },
    });
  });

  test("NULL is null in every type", async () => {
    const { sample } = await ask(`${ALL} { sample(id: 2) { ...All } }`);
    expect(sample).toEqual(Object.fromEntries(entries.map(([name]) => [name, null])));
  });

  test.each(entries)("%s: what a client was shown finds the row again", async (name, [, type, , value]) => {
    const data = await ask(
      `query ($value: ${type}!) {
        eq: samples(where: { ${name}: { eq: $value } }) { id }
        in: samples(where: { children: { some: { ${name}: { in: [$value] } } } }) { id }
        ne: samples(where: { ${name}: { ne: $value } }) { id }
      }`,
      { value },
    );
    expect(data).toEqual({ eq: [{ id: "1" }], in: [{ id: "1" }], ne: [{ id: "2" }] });
  });

  test("a cursor holds a value of any type that sorts", async () => {
    const sortable = Object.keys(Reflect.get(api.schema.getType("SampleOrderBy")?.toConfig() ?? {}, "fields"));
    const columns = sortable.filter((name) => name in shown);
    expect(columns).toEqual(expect.arrayContaining(["real", "char", "micros", "never", "mood", "interval"]));
    for (const name of columns) {
      const query = `query ($after: String) {
        page: samplesConnection(orderBy: [{ ${name}: ASC }], first: 1, after: $after) { edges { cursor node { id } } }
      }`;
      const first = await ask(query);
      const second = await ask(query, { after: first.page.edges[0].cursor });
      expect(
        [first, second].map(({ page }) => page.edges[0].node.id),
        name,
      ).toEqual(["1", "2"]);
    }
  });

  test("min and max keep the column's type", async () => {
    const columns = Object.keys(
      Reflect.get(api.schema.getType("SampleAggregateMin")?.toConfig() ?? {}, "fields"),
    ).filter((name) => name in shown);
    expect(columns).toEqual(expect.arrayContaining(["real", "bigint", "text", "uuid", "date", "time", "micros"]));
    const { sample } = await ask(`{ sample(id: 1) { childrenAggregate { min { ${columns} } max { ${columns} } } } }`);
    const expected = Object.fromEntries(columns.map((name) => [name, shown[name]]));
    expect(sample.childrenAggregate).toEqual({ min: expected, max: expected });
  });

  test("inputs take numbers for exact types, and any offset for a time", async () => {
    const where = `{
      id: { eq: 1 } bigint: { eq: -9223372036854775808 } numeric: { eq: 1234567890123456789012345678.9, gt: 1 }
      instant: { eq: "2024-02-01T05:15:00+05:45" } inClockGap: { eq: "2024-03-09T23:00:00-03:30" }
    }`;
    expect(await ask(`{ samples(where: ${where}) { id } }`)).toEqual({ samples: [{ id: "1" }] });
  });
});
