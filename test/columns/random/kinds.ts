import { sql as fragment } from "drizzle-orm";
import * as pg from "drizzle-orm/pg-core";
import fc from "fast-check";
import type { Json } from "../../support/api.js";

/** One column builder in one of its modes. */
export interface Kind {
  /** The type in DDL. */
  sql: string;
  build(name: string): Json;
  /** Values as Drizzle takes them. */
  values: fc.Arbitrary<unknown>;
  /** What the manual says a client sees for Postgres' text. By default that text. */
  wire?(text: string): unknown;
  /** The type to compare as, where Postgres has no `=` for this one. */
  comparedAs?: string;
  /** The filters that it takes, beyond equality. */
  operators?: readonly string[];
  /** Why it is never a key, or an array's item. */
  noKey?: string;
  noArray?: string;
}

export const isDrizzle1 = "bytea" in pg;
/** With the builders and modes that only 1.0 has. */
const pg1: Json = pg;

const ORDER = ["gt", "gte", "lt", "lte"];
const TEXT = [...ORDER, "contains", "startsWith", "endsWith"];
const oneOf = (...values: unknown[]) => fc.constantFrom(...values);

const PIECES = ["a", "B", "z", "0", " ", "'", '"', "\\", ",", ";", "{", "}", "(", ")", "%", "_", "\n", "$1", "é", "😀"];
const words = (most: number) => fc.array(fc.constantFrom(...PIECES), { maxLength: most }).map((all) => all.join(""));
const text = fc.oneof({ weight: 4, arbitrary: words(4) }, oneOf("NULL", "null", "{}", "true", "1"));
const signed = (bits: bigint) => fc.bigInt({ min: -(2n ** bits), max: 2n ** bits - 1n });
const int32 = fc.integer();
// Drizzle sends -0 as 0, and GraphQL's Float holds neither NaN nor an infinity.
const finite = { noNaN: true, noDefaultInfinity: true };
const double = fc.double(finite).map((each) => each + 0);
const eighths = fc.integer({ min: -8000, max: 8000 }).map((each) => each / 8);
const decimal = (bits: bigint) =>
  fc.tuple(signed(bits), oneOf("", ".5", ".25", ".125", ".0000001")).map((parts) => parts.join(""));
// Drizzle reads the years before 100 as those after 1900, and cannot write those after 9999.
const instant = fc.date({ min: new Date("1000-01-01Z"), max: new Date("9999-12-30Z"), noInvalidDate: true });
const day = instant.map((each) => each.toISOString().slice(0, 10));
const clock = fc
  .tuple(instant, oneOf("", ".5", ".123", ".000001", ".123456"))
  .map(([each, fraction]) => each.toISOString().slice(11, 19) + fraction);
const moment = fc.tuple(day, clock).map((parts) => parts.join(" "));
const withZone = (values: fc.Arbitrary<string>) =>
  fc.tuple(values, oneOf("+00", "-08", "+05:30")).map((parts) => parts.join(""));
const bytes = fc.uint8Array({ maxLength: 5 }).map((each) => Buffer.from(each));
const hexPairs = (count: number) =>
  fc.uint8Array({ minLength: count, maxLength: count }).map((each) => Buffer.from(each).toString("hex"));
const jsonLeaf = fc.oneof(text, eighths, fc.boolean(), fc.constant(null));
const jsonObject = fc.dictionary(words(2), jsonLeaf, { maxKeys: 2, noNullPrototype: true });
// Drizzle 0.x parses a stored string a second time, so none here is itself JSON.
const json = fc.oneof(
  jsonObject,
  fc.array(fc.oneof(jsonLeaf, jsonObject), { maxLength: 2 }),
  eighths,
  fc.boolean(),
  words(2).map((each) => `s${each}`),
);

function dateTime(stored: string) {
  const [, date, time, fraction = ""] = /^(\S+) ([\d:]+)(?:\.(\d+))?/.exec(stored) ?? [];
  return `${date}T${time}.${fraction.padEnd(fraction.length > 3 ? 6 : 3, "0")}Z`;
}
const base64 = (stored: string) => Buffer.from(stored.slice(2), "hex").toString("base64");

function kind(sql: string, build: Kind["build"], values: Kind["values"], more: Partial<Kind> = {}): Kind {
  return { sql, build, values, operators: ORDER, ...more };
}
const configured = (builder: Json, config: object) => (name: string) => builder(name, config);
const custom = (sql: string, mapping: object = {}) => pg.customType({ dataType: () => sql, ...mapping });

const NUMBER = { wire: Number };
const STRING = { operators: TEXT };
const INSTANT = { wire: dateTime };
const JSON_VALUE = { wire: JSON.parse, operators: [], noKey: "an ID is a string" };
const SHAPE = { comparedAs: "text", operators: [], noKey: "it has no index" };
const BYTES = { wire: base64, operators: [], noArray: "Drizzle writes each item as UTF-8 text" };

const numbers = [
  kind("smallint", pg.smallint, signed(15n).map(Number), NUMBER),
  kind("integer", pg.integer, int32, NUMBER),
  kind("bigint", configured(pg.bigint, { mode: "number" }), fc.maxSafeInteger()),
  kind("bigint", configured(pg.bigint, { mode: "bigint" }), signed(63n)),
  kind("numeric", pg.numeric, fc.oneof(decimal(80n), oneOf("NaN"))),
  kind("numeric(12, 2)", configured(pg.decimal, { precision: 12, scale: 2 }), decimal(20n)),
  kind("numeric(9)", configured(pg.numeric, { precision: 9 }), decimal(20n)),
  kind("numeric", configured(pg.numeric, { mode: "number" }), fc.oneof(eighths, oneOf(1e21, 1e-7, 0.1))),
  kind("numeric(8, 1)", configured(pg.numeric, { mode: "number", precision: 8, scale: 1 }), eighths),
  kind("numeric(30, 0)", configured(pg.numeric, { mode: "bigint", precision: 30, scale: 0 }), signed(90n)),
  kind(
    "real",
    pg.real,
    fc.oneof(fc.float(finite), oneOf(0.1, 16777217)).map((each) => Number(each) + 0),
    NUMBER,
  ),
  kind("double precision", pg.doublePrecision, double, NUMBER),
];

const texts = [
  kind("text", pg.text, text, STRING),
  kind("text", configured(pg.text, { enum: ["a", "b c", "NULL"] }), oneOf("a", "b c", "NULL")),
  kind("varchar", pg.varchar, text, STRING),
  kind("varchar(8)", configured(pg.varchar, { length: 8 }), text, STRING),
  kind("varchar(3)", configured(pg.varchar, { length: 3, enum: ["x", "Y"] }), oneOf("x", "Y")),
  kind("char", pg.char, oneOf("a", " ", "é", "😀", '"')),
  kind("char(8)", configured(pg.char, { length: 8 }), text),
];

const times = [
  kind("date", pg.date, fc.oneof({ weight: 5, arbitrary: day }, oneOf("infinity", "0044-03-15 BC"))),
  kind("date", configured(pg.date, { mode: "date" }), instant),
  kind("time", pg.time, fc.oneof({ weight: 5, arbitrary: clock }, oneOf("24:00:00"))),
  kind("time(2)", configured(pg.time, { precision: 2 }), clock),
  kind("timetz", configured(pg.time, { withTimezone: true }), withZone(clock)),
  kind("timetz(0)", configured(pg.time, { withTimezone: true, precision: 0 }), withZone(clock)),
  ...[undefined, 0, 3, 6].flatMap((precision) =>
    [false, true].flatMap((withTimezone) => {
      const sql = `timestamp${withTimezone ? "tz" : ""}${precision === undefined ? "" : `(${precision})`}`;
      const inMode = (mode: string) => configured(pg.timestamp, { mode, precision, withTimezone });
      return [
        kind(sql, inMode("date"), instant, INSTANT),
        kind(sql, inMode("string"), withTimezone ? withZone(moment) : moment, INSTANT),
      ];
    }),
  ),
  ...Object.entries({
    interval: {},
    "interval(1)": { precision: 1 },
    "interval day to minute": { fields: "day to minute" },
    "interval second(2)": { fields: "second", precision: 2 },
  }).map(([sql, config]) =>
    kind(sql, configured(pg.interval, config), oneOf("0", "P1Y2M", "-3 days 04:05:06.789", "90 minutes", "1.255 s")),
  ),
];

const pair = fc.tuple(eighths, eighths);
const triple = fc.tuple(fc.integer({ min: 1, max: 9 }), eighths, eighths);
const others = [
  kind("boolean", pg.boolean, fc.boolean(), { wire: (stored) => stored === "t", operators: [] }),
  kind("uuid", pg.uuid, fc.oneof(fc.uuid(), hexPairs(16))),
  kind("json", pg.json, json, { ...JSON_VALUE, comparedAs: "jsonb" }),
  kind("jsonb", pg.jsonb, json, JSON_VALUE),
  kind("inet", pg.inet, fc.oneof(fc.ipV4(), oneOf("::1", "10.1.2.3/8", "2001:DB8:0::1/64"))),
  kind("cidr", pg.cidr, oneOf("10.0.0.0/8", "192.168.1.0/24", "1.2.3.4", "2001:db8::/32")),
  kind("macaddr", pg.macaddr, hexPairs(6)),
  kind("macaddr8", pg.macaddr8, hexPairs(8)),
  kind("bit(3)", configured(pg.bit, { dimensions: 3 }), oneOf("000", "010", "101", "111")),
  kind("point", pg.point, pair, SHAPE),
  kind(
    "point",
    configured(pg.point, { mode: "xy" }),
    pair.map(([x, y]) => ({ x, y })),
    SHAPE,
  ),
  kind("line", pg.line, triple, SHAPE),
  kind(
    "line",
    configured(pg.line, { mode: "abc" }),
    triple.map(([a, b, c]) => ({ a, b, c })),
    SHAPE,
  ),
];

const onlyInDrizzle1 = () => [
  kind("bytea", pg1.bytea, bytes, BYTES),
  kind("bigint", configured(pg.bigint, { mode: "string" }), signed(63n).map(String)),
];

/** Each label, with the name that clients see. */
const LABELS: Record<string, string> = { low: "LOW", "in review": "IN_REVIEW", "2nd": "_2ND", 'a,"b': "A_B" };
const labels = Object.keys(LABELS) as [string, ...string[]];
const enums = Object.entries({
  mood: pg.pgEnum("mood", labels),
  '"Odd Mood"': pg.pgEnum("Odd Mood", labels),
  '"Type s".level': pg.pgSchema("Type s").enum("level", labels),
  keyed: pg.pgEnum("keyed", Object.fromEntries(labels.map((label, index) => [`key${index}`, label]))),
}).map(([sql, build]) => kind(sql, build as Json, oneOf(...labels), { wire: (stored) => LABELS[stored] }));

const seal = (value: string) => `sealed:${Buffer.from(value).toString("hex")}`;
const unseal = (stored: string) => Buffer.from(stored.slice(7), "hex").toString();
/** Without these, Drizzle 1.0 on postgres.js hands `fromDriver` a whole array as text. */
const CODECS: Record<string, string> = { "numeric(9, 3)": "numeric", timestamptz: "timestamptz:string" };
const mapped = (sql: string, toDriver: (value: Json) => unknown, fromDriver: (stored: Json) => unknown) =>
  custom(sql, { toDriver, fromDriver, codec: CODECS[sql] });
const MAPPED = { operators: [] };
const customTypes = [
  kind("bytea", custom("bytea"), bytes, BYTES),
  kind("text", custom("text"), text, STRING),
  kind('text collate "POSIX"', custom("text"), text, { ...STRING, noArray: "its DDL has no place for brackets" }),
  kind("varbit", custom("bit varying"), oneOf("1", "01", "0110")),
  kind("money", custom("money"), oneOf("1.50", "-2", "1234567.89")),
  kind("int4range", custom("int4range"), oneOf("[1,5)", "(1,9]", "empty", "[3,)")),
  kind("tsvector", custom("tsvector"), oneOf("a b", "'it''s':1", "cat:2A")),
  kind("xml", custom("xml"), oneOf("<a/>", '<a b="c">d, e</a>'), SHAPE),
  kind("box", custom("box"), oneOf("(1,1),(0,0)", "(4,1),(0,0)", "(2,2),(0,0)"), {
    ...SHAPE,
    noArray: "Drizzle 0.x parts its items with commas",
  }),
  kind("short", custom("short"), text),
  kind('"Type s"."Code"', custom('"Type s"."Code"'), text),
  kind("text", custom("text", { toDriver: seal, fromDriver: unseal }), text, { ...MAPPED, wire: unseal }),
  kind(
    "integer",
    custom("integer", { toDriver: (value: number) => value + 7, fromDriver: (stored: Json) => Number(stored) - 7 }),
    signed(20n).map(Number),
    { ...MAPPED, wire: (stored) => Number(stored) - 7 },
  ),
  kind("text", custom("text", { toDriver: (value: string) => fragment`lower(${value})` }), text, {
    ...MAPPED,
    noArray: "Drizzle puts no SQL in an array",
  }),
  kind("bigint", mapped("bigint", String, BigInt), signed(63n), MAPPED),
  kind("numeric(9, 3)", mapped("numeric(9, 3)", String, Number), eighths, {
    ...MAPPED,
    wire: (stored) => String(Number(stored)),
  }),
  kind(
    "timestamptz",
    mapped(
      "timestamptz",
      (value) => value.toISOString(),
      (stored) => new Date(stored),
    ),
    instant,
    INSTANT,
  ),
  // On 1.0, postgres.js would encode the text a second time but for the codec.
  kind(
    "jsonb",
    custom("jsonb", isDrizzle1 ? { codec: "jsonb" } : { toDriver: JSON.stringify }),
    jsonObject,
    JSON_VALUE,
  ),
  // What these give is not of their scalar's kind, so clients see them as stored.
  kind(
    "text",
    mapped("text", JSON.stringify, JSON.parse),
    fc.record({ tags: fc.array(text, { maxLength: 2 }) }, { noNullPrototype: true }),
    MAPPED,
  ),
  kind(
    "integer",
    mapped(
      "integer",
      (value) => value * 8,
      (stored) => stored / 8,
    ),
    eighths,
    NUMBER,
  ),
  kind(
    "char(1)",
    mapped(
      "char(1)",
      (value) => (value ? "Y" : "N"),
      (stored) => stored === "Y",
    ),
    fc.boolean(),
    MAPPED,
  ),
  kind(
    "bytea",
    mapped(
      "bytea",
      (value) => Buffer.from(value, "hex"),
      (stored) => stored.toString("hex"),
    ),
    hexPairs(3),
    BYTES,
  ),
  // A custom type is given a domain's values as text, as the manual says, so these are its two ways to have numbers.
  kind("positive", pg.integer, fc.integer({ min: 1 }), NUMBER),
  kind("positive", custom("positive", { fromDriver: Number }), fc.integer({ min: 1 })),
  kind("pair", custom("pair"), oneOf("(1,a)", '(2,"b, c")', "(,x)", '(3,"")'), { operators: [] }),
];

/** The types that the kinds above need in the database. */
export const TYPES_DDL = `
  create schema "Type s";
  ${enums.map(({ sql }) => `create type ${sql} as enum ('${labels.join("', '")}');`).join("\n")}
  create domain short as varchar(8) check (value <> 'forbidden');
  create domain "Type s"."Code" as text;
  create domain positive as integer check (value > 0);
  create type pair as (n integer, s text);`;

const groups = [numbers, texts, times, [...others, ...(isDrizzle1 ? onlyInDrizzle1() : [])], enums, customTypes];
export const KINDS: readonly Kind[] = groups.flat();

/** A column that numbers its rows, with the rest of its DDL. */
export interface Counter extends Kind {
  clause: string;
}

const counter = (sql: string, build: Kind["build"], clause = ""): Counter => ({
  ...kind(sql, build, fc.constant(undefined), sql.startsWith("big") ? {} : NUMBER),
  clause,
});
export const COUNTERS: readonly Counter[] = [
  counter("smallserial", pg.smallserial),
  counter("serial", pg.serial),
  counter("bigserial", configured(pg.bigserial, { mode: "number" })),
  counter("bigserial", configured(pg.bigserial, { mode: "bigint" })),
  counter("integer", (name) => pg.integer(name).generatedAlwaysAsIdentity(), "generated always as identity"),
  counter("smallint", (name) => pg.smallint(name).generatedByDefaultAsIdentity(), "generated by default as identity"),
  counter(
    "bigint",
    (name) => pg.bigint(name, { mode: "bigint" }).generatedAlwaysAsIdentity({ startWith: "9007199254740993" }),
    "generated always as identity (start with 9007199254740993)",
  ),
];
