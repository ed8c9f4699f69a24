import { integer, pgTable, text, unique } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import type { Statement } from "../../src/db/database.js";
import { createApi } from "../support/api.js";
import { hasNullsNotDistinct } from "../support/database.js";
import { createStore, id } from "./support.js";

const shops = pgTable("shops", { id: id() });
const prices = pgTable(
  "prices",
  {
    id: id(),
    sku: text().notNull(),
    region: text().default("eu"),
    code: text().unique(),
    amount: integer(),
    shopId: integer(),
  },
  (t) => [unique("by_region").on(t.sku, t.region).nullsNotDistinct()],
);
const rates = pgTable("rates", { id: id(), shopId: integer(), zone: text() }, (t) => [
  unique("by_zone").on(t.shopId, t.zone).nullsNotDistinct(),
]);
const themes = pgTable("themes", { id: id(), name: text().unique("by_name", { nulls: "not distinct" }) });
const offers = pgTable("offers", { id: id(), priceId: integer() });
const app = defineApp({
  tables: { Shop: shops, Price: prices, Rate: rates, Theme: themes, Offer: offers },
  casing: "snake_case",
  access: { read: true, write: true },
});
const store = await createStore(
  app,
  `insert into shops values (1);
   insert into prices (id, sku, region, amount) values (1, 'a', null, 1), (2, 'a', 'eu', 2), (3, 'b', null, 3);
   insert into rates values (1, null, null), (2, 1, null), (3, null, 'x'), (4, 1, 'x');
   insert into themes values (1, 'dark'), (2, null);`,
  { engine: hasNullsNotDistinct ? "postgres" : "pglite" },
);
const declarations = [
  app.model("Shop", (m) => ({ associations: { prices: m.hasMany("Price"), rates: m.hasMany("Rate") } })),
  app.model("Rate", (m) => ({ associations: { shop: m.belongsTo("Shop") } })),
  app.model("Offer", (m) => ({ associations: { price: m.belongsTo("Price") } })),
];
const api = await store.serve(declarations);
const A = '{ sku: "a", region: null }';

test("a look-up by a key that is NULLS NOT DISTINCT takes null for a value", async () => {
  const query = 'query ($region: String) { priceBy(key: { sku: "a", region: $region }) { id } }';
  for (const [region, id] of [
    [null, "1"],
    ["eu", "2"],
    [null, "1"],
  ]) {
    expect(await api.data(query, { region })).toEqual({ priceBy: { id } });
  }
  expect(await api.data("{ themeBy(key: { name: null }) { id } }")).toEqual({ themeBy: { id: "2" } });
});

test("records.find tells apart every mix of nulls and values", async () => {
  const keys = [null, "x", "y"].flatMap((zone) => [null, 1].map((shopId) => ({ shopId, zone })));
  const found = await api.run(({ records }) => Promise.all(keys.map((key) => records.Rate.find(key))));
  expect(found).toMatchObject([{ id: 1 }, { id: 2 }, { id: 3 }, { id: 4 }, null, null]);
});

test("an upsert updates the row with the null, or creates it in spite of a default", async () => {
  const upsert = (sku: string) =>
    api.write(`upsertPrice(key: { sku: "${sku}", region: null }, create: { sku: "${sku}" }, update: { amount: 9 }) {
      id region amount
    }`);
  expect(await upsert("a")).toEqual({ id: "1", region: null, amount: 9 });
  expect(await upsert("c")).toEqual({ id: "100", region: null, amount: null });
  expect(await upsert("c")).toEqual({ id: "100", region: null, amount: 9 });
});

test("a parent is connected by a key with null", async () => {
  for (const price of [`connect: ${A}`, `connectOrCreate: { key: ${A}, create: { sku: "a" } }`]) {
    expect(await api.write(`createOffer(input: { price: { ${price} } }) { priceId }`)).toEqual({ priceId: "1" });
  }
});

test("every nested key may hold null", async () => {
  const change = (verbs: string) =>
    store.changedBy(() => api.write(`updateShop(id: 1, input: { prices: { ${verbs} } }) { id }`));
  const fresh = '{ key: { sku: "c", region: null }, create: { sku: "c" } }';
  expect(await change(`connect: [${A}, { sku: "a", region: "eu" }]`)).toEqual(["~prices 1", "~prices 2"]);
  expect(await change(`update: [{ key: ${A}, input: { amount: 5 } }]`)).toEqual(["~prices 1"]);
  expect(await change(`disconnect: [${A}]`)).toEqual(["~prices 1"]);
  expect(await change(`set: [${A}]`)).toEqual(["~prices 1", "~prices 2"]);
  expect(await change(`delete: [${A}]`)).toEqual(["-prices 1"]);
  expect(await change(`connectOrCreate: [${fresh}, ${fresh}]`)).toEqual(["+prices 100"]);
});

test.each(["{ code: null }", "{ id: null }", "{ sku: null, region: null }", "{ id: 1, region: null }"])(
  "null is bad input in the key %s",
  async (key) => {
    const refused = { code: "BAD_USER_INPUT", message: expect.stringContaining("a key cannot be empty") };
    expect(await api.error(`{ priceBy(key: ${key}) { id } }`)).toMatchObject(refused);
    expect(await api.refusal(`createOffer(input: { price: { connect: ${key} } }) { id }`)).toMatchObject(refused);
  },
);

test("undefined is not null", async () => {
  const finding = api.run(({ records }) => records.Price.find({ sku: "a", region: undefined }));
  await expect(finding).rejects.toMatchObject({ extensions: { code: "BAD_USER_INPUT" } });
});

test.each(["null", '"x"'])("an id that no row can have is not null, beside a zone of %s", async (zone) => {
  const key = `{ shopId: "nonsense", zone: ${zone} }`;
  expect(await api.data(`{ rateBy(key: ${key}) { id } }`)).toEqual({ rateBy: null });
  const refusal = await api.refusal(`updateShop(id: 1, input: { rates: { connect: [${key}] } }) { id }`);
  expect(refusal).toMatchObject({ code: "NOT_FOUND" });
});

test("a look-up with nulls reads only its row", async () => {
  await store.sql(`
    insert into rates (shop_id, zone) select null, n::text from generate_series(1, 10000) n;
    insert into rates (shop_id, zone) select n, null from generate_series(2, 10000) n;
    analyze rates`);
  const sent: Statement[] = [];
  const reader = {
    query(statement: Statement) {
      sent.push(statement);
      return store.database.reader().query(statement);
    },
  };
  const finding = app.extend({
    typeDefs: "extend type Query { found: Int }",
    resolvers: {
      Query: { found: async (_, __, { records }) => (await records.Rate.find({ shopId: null, zone: "x" }))?.id },
    },
  });
  const watched = { ...store, url: "", database: { ...store.database, reader: () => reader } };
  const { data } = await createApi(app.schema([...declarations, finding]), watched);
  const query = '{ found rateBy(key: { shopId: null, zone: "x" }) { id } }';
  expect(await data(query)).toEqual({ found: 3, rateBy: { id: "3" } });

  expect(sent).toHaveLength(2);
  for (const { text, values } of sent) {
    const plan = (await store.sql(`explain (analyze, costs off) ${text}`, [...values])).join("\n");
    expect(plan).toContain("by_zone");
    expect(plan).not.toMatch(/Seq Scan|rows=\d\d|Removed by [\w ]+: \d\d/);
  }
});
