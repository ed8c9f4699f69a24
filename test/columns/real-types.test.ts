import { customType, integer, pgEnum, pgTable, serial, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";

const custom = (name: string) => customType<{ data: string }>({ dataType: () => name })();
const mood = pgEnum("mood", ["sad", "glad"]);

const db = await createDatabase(`
  create schema far;
  create extension citext schema far;
  create type far.mood as enum ('sad', 'glad');
  create domain far.code as text check (value <> '');
  create domain far.required as int not null default 1;
  create domain far.numbers as int[];
  create domain far.document as jsonb;
  create type address as (street text, city text);`);

/** The column's real type, how it is declared, and two values in their order. */
const KINDS = [
  ["far.citext", () => custom("citext"), '"a"', '"b"'],
  ["far.mood", () => mood(), "SAD", "GLAD"],
  ["far.mood[]", () => mood().array(), "[SAD]", "[GLAD, SAD]"],
  ["far.code", () => custom("code"), '"a"', '"b"'],
  ["far.numbers", () => custom("numbers"), '"{1,2}"', '"{3}"'],
  ["far.document", () => custom("document"), '"[1]"', '"[2]"'],
  ["far.mood", () => text(), '"sad"', '"glad"'],
  ["far.mood[]", () => text().array(), '["sad"]', '["glad", "sad"]'],
  ["inet", () => text(), '"10.0.0.1"', '"10.0.0.2"'],
  ["address", () => custom("address"), '"(Dock,York)"', '"(Mill,Leeds)"'],
  ["address[]", () => custom("address").array(), '["(a,b)"]', '["(c,d)", "(e,f)"]'],
  ["box", () => custom("box"), '"(1,1),(0,0)"', '"(2,2),(0,0)"'],
  ["box[]", () => custom("box").array(), '["(1,1),(0,0)"]', '["(2,2),(0,0)", "(3,3),(1,1)"]'],
  ['text collate "C"', () => custom('text collate "C"'), '"Z"', '"a"'],
] as const;

const parse = (literal: string) => JSON.parse(literal.replace(/SAD|GLAD/g, '"$&"'));

test.each(["bigint", "far.required"])("a list of lists finds rows where integer[] is really %s[]", async (real) => {
  await db.sql(`drop table if exists lists; create table lists (id serial primary key, value ${real}[]);
    insert into lists (value) values ('{1}'), ('{2,3}')`);
  const lists = pgTable("lists", { id: serial().primaryKey(), value: integer().array() });
  const api = await createApi(defineApp({ tables: { List: lists } }).schema([]), db);
  expect(await api.data("{ lists(where: { value: { in: [[2, 3]] } }) { id } }")).toEqual({ lists: [{ id: "2" }] });
});

test.each(KINDS.map((kind, at) => [...kind, at] as const))(
  "a column of type %s is written, validated and filtered (%#)",
  async (real, declared, low, high, at) => {
    await db.sql(`create table items${at} (id serial primary key, value ${real}, other far.required)`);
    const items = pgTable(`items${at}`, { id: serial().primaryKey(), value: declared() });
    const app = defineApp({ tables: { Item: items } });
    const api = await createApi(
      app.schema([app.model("Item", () => ({ validates: { value: { presence: true } } }))]),
      db,
    );
    const rows = (...values: string[]) => values.map((value) => ({ value: parse(value) }));

    await api.data(`mutation { createItem(input: { value: ${low} }) { id } }`);
    await api.data(`mutation { createItems(inputs: [{ value: ${high} }, { value: ${low} }]) { count } }`);
    expect(await api.data("{ items { value } }")).toEqual({ items: rows(low, high, low) });

    await api.data(`mutation { updateItem(id: 1, input: { value: ${high} }) { id } }`);
    for (const filter of [`eq: ${low}`, ...(real.endsWith("[]") || real === "far.numbers" ? [] : [`in: [${low}]`])]) {
      expect(await api.data(`{ items(where: { value: { ${filter} } }) { id } }`)).toEqual({ items: [{ id: "3" }] });
    }

    await api.data(`mutation { updateItems(where: { id: { in: [1, 2] } }, input: { value: ${low} }) { count } }`);
    expect(await api.data("{ items { value } }")).toEqual({ items: rows(low, low, low) });
  },
);

describe.each([
  ["far.code", "code", "a", "b"],
  ["address", "address", "(Dock,York)", "(Mill,Leeds)"],
])("a key of type %s", async (real, declared, first, second) => {
  await db.sql(`create table ${declared}_shops (id ${real} primary key, size int);
    create table ${declared}_sales (id serial primary key, shop_id ${real} references ${declared}_shops)`);
  const shops = pgTable(`${declared}_shops`, { id: custom(declared).primaryKey(), size: integer() });
  const shopId = customType<{ data: string }>({ dataType: () => declared })("shop_id");
  const sales = pgTable(`${declared}_sales`, { id: serial().primaryKey(), shopId });
  const app = defineApp({ tables: { Shop: shops, Sale: sales } });
  const Shop = app.model("Shop", (m) => ({ associations: { sales: m.hasMany("Sale", { dependent: "destroy" }) } }));
  const api = await createApi(app.schema([Shop]), db);

  test("finds, links, pages and deletes its rows", async () => {
    const inputs = [first, second].map((id) => `{ id: "${id}", sales: { create: [{}] } }`);
    await api.data(`mutation { createShops(inputs: [${inputs}]) { count } }`);
    await api.data(`mutation { updateShop(id: "${second}", input: { size: 2 }) { id } }`);
    expect(await api.data(`{ shop(id: "${second}") { size sales { id } } }`)).toEqual({
      shop: { size: 2, sales: [{ id: "2" }] },
    });

    const { page } = await api.data("{ page: shopsConnection(first: 1) { pageInfo { endCursor } } }");
    expect(
      await api.data(`{ page: shopsConnection(first: 1, after: "${page.pageInfo.endCursor}") { nodes { id } } }`),
    ).toEqual({
      page: { nodes: [{ id: second }] },
    });

    await api.data("mutation { deleteShops(where: { id: { isNull: false } }) { count } }");
    expect(await api.data("{ shops { id } sales { id } }")).toEqual({ shops: [], sales: [] });
  });
});

test("a table may have the name of one of Postgres' types", async () => {
  await db.sql("create table line (id serial primary key, name text)");
  const app = defineApp({ tables: { Line: pgTable("line", { id: serial().primaryKey(), name: text() }) } });
  const api = await createApi(app.schema([]), db);
  await api.data('mutation { createLines(inputs: [{ name: "a" }, { name: "b" }]) { count } }');
  await api.data('mutation { updateLine(id: 1, input: { name: "c" }) { id } }');
  expect(await api.data("{ lines { name } }")).toEqual({ lines: [{ name: "c" }, { name: "b" }] });
});

test("rows with boxes are inserted by one statement, and a resolver sees each box of an array", async () => {
  await db.sql("create table pages (id serial primary key, crop box, marks box[])");
  const pages = pgTable("pages", { id: serial().primaryKey(), crop: custom("box"), marks: custom("box").array() });
  const app = defineApp({ tables: { Page: pages } });
  const marks = app.extend({
    typeDefs: "extend type Query { marks: [String!] }",
    resolvers: { Query: { marks: async (_, __, { records }) => (await records.Page.list({}))[0]?.marks } },
  });
  const api = await createApi(app.schema([marks]), db);
  const input = '{ crop: "(1,1),(0,0)", marks: ["(2,2),(0,0)", "(3,3),(1,1)"] }';
  await api.data(`mutation { createPages(inputs: [${input}, ${input}, ${input}]) { count } }`);
  expect(await db.sql("select count(distinct cmin::text) from pages")).toEqual([["1"]]);
  expect(await api.data("{ marks }")).toEqual({ marks: ["(2,2),(0,0)", "(3,3),(1,1)"] });
});
