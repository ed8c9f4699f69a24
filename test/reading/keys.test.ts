import { char, date, foreignKey, integer, pgTable, primaryKey, text, timestamp } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { expectMany, expectOne, named, names, serve } from "./support.js";

describe("composite keys", async () => {
  const shops = pgTable("shops", named());
  const products = pgTable("products", named());
  const orders = pgTable(
    "orders",
    { shopId: integer().notNull(), number: integer().notNull(), name: text().notNull() },
    (t) => [primaryKey({ columns: [t.shopId, t.number] })],
  );
  const lines = pgTable(
    "lines",
    { ...named(), shopId: integer(), orderNumber: integer(), productId: integer() },
    (t) => [foreignKey({ columns: [t.shopId, t.orderNumber], foreignColumns: [orders.shopId, orders.number] })],
  );
  const app = defineApp({ tables: { Shop: shops, Product: products, Order: orders, Line: lines } });
  const api = await serve(
    app.schema([
      app.model("Shop", (m) => ({
        associations: { orders: m.hasMany("Order"), products: m.hasMany("Product", { through: "orders" }) },
      })),
      app.model("Order", (m) => ({
        associations: { lines: m.hasMany("Line"), products: m.hasMany("Product", { through: "lines" }) },
      })),
      app.model("Line", (m) => ({ associations: { order: m.belongsTo("Order"), product: m.belongsTo("Product") } })),
      app.model("Product", (m) => ({
        associations: { lines: m.hasMany("Line"), orders: m.hasMany("Order", { through: "lines" }) },
      })),
    ]),
    `insert into shops values (1, 'North'), (11, 'South');
     insert into products values (1, 'Tea'), (2, 'Jam');
     insert into orders values (11, 1, 'S1'), (1, 11, 'N11'), (1, 1, 'N1');
     insert into lines values (1, 'a', 1, 11, 2), (2, 'b', 11, 1, 1), (3, 'c', 1, 11, 1), (4, 'd', 1, null, 1), (5, 'e', 1, 11, 1)`,
  );

  test("as the owner", () => expectMany(api, "orders.lines", { N1: [], N11: ["a", "c", "e"], S1: ["b"] }));

  test("as the target, where a NULL in either column joins nothing", async () => {
    await expectOne(api, "lines.order", { a: "N11", b: "S1", c: "N11", d: null, e: "N11" });
    await expectMany(api, "shops.orders", { North: ["N1", "N11"], South: ["S1"] });
  });

  test("in the middle and at the end of a through", async () => {
    await expectMany(api, "shops.products", { North: ["Tea", "Jam"], South: ["Tea"] });
    await expectMany(api, "products.orders", { Tea: ["N11", "S1"], Jam: ["N11"] });
  });

  test("a root field takes one argument for each column", async () => {
    expect(
      await api.data("{ order(shopId: 11, number: 1) { name } none: order(shopId: 11, number: 11) { name } }"),
    ).toEqual({
      order: { name: "S1" },
      none: null,
    });
    expect(await api.error("{ orderBy(key: { shopId: 1 }) { name } }")).toMatchObject({
      code: "BAD_USER_INPUT",
      message: "key: this is not exactly one key of Order. Give { shopId, number }.",
    });
  });
});

test("a child's primary key may be its parent's", async () => {
  const users = pgTable("users", named());
  const profiles = pgTable("profiles", {
    id: integer()
      .primaryKey()
      .references(() => users.id),
    name: text(),
  });
  const links = pgTable("links", { ...named(), profileId: integer() });
  const app = defineApp({ tables: { User: users, Profile: profiles, Link: links } });
  const api = await serve(
    app.schema([
      app.model("User", (m) => ({
        associations: { profile: m.hasOne("Profile"), links: m.hasMany("Link", { through: "profile" }) },
      })),
      app.model("Profile", (m) => ({ associations: { user: m.belongsTo("User"), links: m.hasMany("Link") } })),
    ]),
    `insert into users values (1, 'Ann'), (2, 'Bo'); insert into profiles values (2, 'About Bo');
     insert into links values (1, 'a', 2), (2, 'b', 1), (3, 'c', 2)`,
  );
  await expectOne(api, "users.profile", { Ann: null, Bo: "About Bo" });
  await expectOne(api, "profiles.user", { "About Bo": "Bo" });
  await expectMany(api, "users.links", { Ann: [], Bo: ["a", "c"] });
});

test("keys of char(n) compare as in Postgres, whatever their padding", async () => {
  const countries = pgTable("countries", { code: char({ length: 4 }).primaryKey(), name: text() });
  const cities = pgTable("cities", { ...named(), countryCode: char({ length: 3 }).references(() => countries.code) });
  const app = defineApp({ tables: { Country: countries, City: cities } });
  const api = await serve(
    app.schema([
      app.model("Country", (m) => ({ associations: { cities: m.hasMany("City") } })),
      app.model("City", (m) => ({ associations: { country: m.belongsTo("Country") } })),
    ]),
    `insert into countries values ('F', 'France'), ('FI', 'Finland');
     insert into cities values (1, 'Oulu', 'FI'), (2, 'Lyon', 'F')`,
  );
  await expectMany(api, "countries.cities", { France: ["Lyon"], Finland: ["Oulu"] });
  await expectOne(api, "cities.country", { Oulu: "Finland", Lyon: "France" });
  const query = `{ country(code: "FI") { name } long: country(code: "FI  X") { name } countries(where: { code: { in: ["F"] } }) { name } }`;
  expect(await api.data(query)).toEqual({ country: { name: "Finland" }, long: null, countries: [{ name: "France" }] });
});

test("keys may be text with any character, dates and times", async () => {
  const key = () => ({
    word: text().notNull(),
    day: date().notNull(),
    at: timestamp({ withTimezone: true }).notNull(),
  });
  const slots = pgTable("slots", { ...key(), name: text() }, (t) => [primaryKey({ columns: [t.word, t.day, t.at] })]);
  const talks = pgTable("talks", { ...named(), ...key() });
  const app = defineApp({ tables: { Slot: slots, Talk: talks } });
  const Slot = app.model("Slot", (m) => ({
    associations: { talks: m.hasMany("Talk", { foreignKey: ["word", "day", "at"] }) },
  }));
  const api = await serve(
    app.schema([Slot]),
    String.raw`insert into slots values ('', '2024-01-31', '2024-01-31 09:00:00.000001Z', 'A'),
       ('', '2024-01-31', '2024-01-31 09:00:00.000002Z', 'B'), ('NULL', '2024-01-31', '2024-01-31 09:00Z', 'C'),
       ('{"a,b"} \ ''', '2024-01-31', '2024-01-31 09:00Z', 'D');
     insert into talks select ascii(name), lower(name), word, day, at from slots`,
  );
  await expectMany(api, "slots.talks", { A: ["a"], B: ["b"], C: ["c"], D: ["d"] });
  const { slots: all } = await api.data("{ slots { word day at name } }");
  for (const slot of all) {
    const query =
      "query ($word: ID!, $day: ID!, $at: ID!) { slot(word: $word, day: $day, at: $at) { word day at name } }";
    expect(await api.data(query, slot)).toEqual({ slot });
  }
});

test("an id that its column cannot hold matches no row, and its complement matches all", async () => {
  const app = defineApp({ tables: { User: pgTable("users", named()) } });
  const api = await serve(app.schema([]), "insert into users values (1, 'Ann'), (2, 'Bo')");
  const { word, huge, ...lists } = await api.data(`{
    word: user(id: "abc") { name }
    huge: user(id: "99999999999") { name }
    eq: users(where: { id: { eq: "1.5" } }) { name }
    ne: users(where: { id: { ne: "" } }) { name }
    in: users(where: { id: { in: ["abc", 2] } }) { name }
    notIn: users(where: { id: { notIn: ["abc", 2] } }) { name }
  }`);
  expect([word, huge]).toEqual([null, null]);
  expect(Object.values<[]>(lists).map(names)).toEqual([[], ["Ann", "Bo"], ["Bo"], ["Ann"]]);
});
