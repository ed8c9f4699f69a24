import {
  bigint,
  boolean,
  date,
  integer,
  json,
  jsonb,
  numeric,
  pgTable,
  text,
  timestamp,
  uuid,
} from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { expectMany, expectOne, named, names, serve } from "./support.js";

describe("a foreign key inside a jsonb column, on one subtype", async () => {
  const users = pgTable("users", named());
  const events = pgTable("events", { ...named(), type: text(), payload: jsonb() });
  const app = defineApp({ tables: { User: users, Event: events }, subtypes: { Mention: "Event", Login: "Event" } });
  const foreignKey = { column: "payload", path: ["about", "user's id"] } as const;
  const about = (id: unknown) => `$$${JSON.stringify({ about: { "user's id": id } })}$$`;
  const api = await serve(
    app.schema([
      app.model("Mention", (m) => ({ associations: { user: m.belongsTo("User", { foreignKey }) } })),
      app.model("User", (m) => ({ associations: { mentions: m.hasMany("Mention", { foreignKey }) } })),
    ]),
    `insert into users values (1, 'Ann'), (2, 'Bo');
     insert into events values (1, 'a', 'Mention', ${about(1)}), (2, 'b', 'Mention', ${about("1")}),
       (3, 'c', 'Login', ${about(2)}), (4, 'd', 'Mention', ${about("Bo")}), (5, 'e', 'Mention', ${about([2])}),
       (6, 'f', 'Mention', '[]'), (7, 'g', 'Mention', null)`,
  );

  test("leads to the parent whether it is a number or a string, and to none where it is anything else", () =>
    expectOne(api, "mentions.user", { a: "Ann", b: "Ann", d: null, e: null, f: null, g: null }));

  test("has an inverse that sees only that subtype", () =>
    expectMany(api, "users.mentions", { Ann: ["a", "b"], Bo: [] }));

  test("is reached from the base type by a fragment", async () => {
    expect(
      (await api.data("{ events(offset: 1, limit: 2) { __typename ... on Mention { user { name } } } }")).events,
    ).toEqual([{ __typename: "Mention", user: { name: "Ann" } }, { __typename: "Login" }]);
  });
});

describe("embedded documents", async () => {
  const products = pgTable("products", named());
  const orders = pgTable("orders", { ...named(), lines: jsonb(), shipTo: json() });
  const app = defineApp({
    tables: { Product: products, Order: orders },
    documents: {
      Line: { name: text(), quantity: integer(), productId: integer(), options: jsonb() },
      Option: { name: text() },
      Address: {
        name: text("full name"),
        checked: boolean(),
        fee: numeric(),
        serial: bigint({ mode: "bigint" }),
        since: date(),
        seenAt: timestamp({ withTimezone: true }),
        token: uuid(),
        floors: integer().array(),
        kind: text(),
        extra: jsonb(),
      },
    },
    enums: { Address: { kind: ["home", "work"] } },
  });
  const address = {
    checked: true,
    fee: "2.30",
    serial: "9007199254740993",
    since: "2024-01-31",
    token: "aaaaaaaa-0000-4000-8000-00000000000a",
    floors: [1, null, 3],
    extra: { any: ["thing"] },
  };
  const stored = (value: unknown) => `'${JSON.stringify(value)}'`;
  const api = await serve(
    app.schema([
      app.model("Order", (m) => ({
        associations: {
          lines: m.embedsMany("Line"),
          address: m.embedsOne("Address", { column: "shipTo" }),
          products: m.hasMany("Product", { through: "lines" }),
          options: m.hasMany("Option", { through: "lines" }),
        },
      })),
      app.model("Line", (m) => ({
        associations: { product: m.belongsTo("Product"), options: m.embedsMany("Option") },
      })),
    ]),
    `insert into products values (1, 'Tea'), (2, 'Jam');
     insert into orders values
       (1, 'first', ${stored([
         { name: "z", quantity: 2, productId: 2, options: [{ name: "gift" }] },
         { name: "a", quantity: 10, productId: "1", options: [{ name: "bag" }] },
         { name: "z", quantity: 2, productId: 2 },
       ])}, ${stored({ ...address, "full name": "Ann", seenAt: "2024-01-31T10:30:00+01:00", kind: "work" })}),
       (2, 'second', ${stored([7, null, { name: "b", quantity: 99_999_999_999, productId: 1 }])},
         ${stored({ "full name": "Bo", checked: "perhaps", since: "2024-02-30", seenAt: "2024-01-31 at noon", token: 1, floors: 2, kind: "boat" })}),
       (3, 'third', '{}', '[]'), (4, 'fourth', null, 'null')`,
  );

  test("a list keeps its stored order and its repeats, and passes over what is no object", () =>
    expectMany(
      api,
      "orders.lines",
      { first: ["z", "a", "z"], second: ["b"], third: [], fourth: [] },
      { paged: false },
    ));

  test("a single one is loaded, filtered and sorted by", () =>
    expectOne(api, "orders.address", { first: "Ann", second: "Bo", third: null, fourth: null }));

  const everything = "address { checked fee serial since seenAt token floors kind extra }";

  test("their values have the types of their columns", async () => {
    expect((await api.data(`{ order(id: 1) { ${everything} } }`)).order).toEqual({
      address: { ...address, seenAt: "2024-01-31T09:30:00.000Z", kind: "WORK" },
    });
    const where = `{ address: { seenAt: { eq: "2024-01-31T09:30:00Z" }, floors: { contains: [3] }, kind: { eq: WORK } } }`;
    expect(names((await api.data(`{ orders(where: ${where}) { name } }`)).orders)).toEqual(["first"]);
  });

  test("a stored value of another type reads as null, and fails nothing else", async () => {
    const { order } = await api.data(`{ order(id: 2) { ${everything} lines { quantity } } }`);
    expect(new Set(Object.values(order.address))).toEqual(new Set([null]));
    expect(order.lines).toEqual([{ quantity: null }]);
  });

  test("numbers are compared, sorted and summed as numbers", async () => {
    const { orders } = await api.data(`{ orders(where: { lines: { some: { quantity: { gt: 9 } } } }) {
      lines(orderBy: [{ quantity: DESC }]) { quantity } linesAggregate { sum { quantity } }
    } }`);
    const lines = [{ quantity: 10 }, { quantity: 2 }, { quantity: 2 }];
    expect(orders).toEqual([{ lines, linesAggregate: { sum: { quantity: "14" } } }]);
  });

  test("a belongsTo out of them is batched", async () => {
    const statements = await api.db.countStatements(async () => {
      const { orders } = await api.data("{ orders(limit: 2) { lines { product { name } } } }");
      const line = (name: string) => ({ product: { name } });
      expect(orders).toEqual([{ lines: ["Jam", "Tea", "Jam"].map(line) }, { lines: [line("Tea")] }]);
    });
    expect(statements).toBeLessThanOrEqual(3);
  });

  test("a through may start in them", () =>
    expectMany(api, "orders.products", { first: ["Tea", "Jam"], second: ["Tea"], third: [], fourth: [] }));

  test("a through may end in them, and keeps apart those at one position in different lists", () =>
    expectMany(api, "orders.options", { first: ["gift", "bag"], second: [], third: [], fourth: [] }, { paged: false }));

  test("they may embed others", async () => {
    const where = `{ lines: { some: { options: { some: { name: { eq: "gift" } } } } } }`;
    const { orders } = await api.data(`{ orders(where: ${where}) { lines { options { name } } } }`);
    expect(orders).toEqual([
      { lines: [{ options: [{ name: "gift" }] }, { options: [{ name: "bag" }] }, { options: [] }] },
    ]);
  });
});
