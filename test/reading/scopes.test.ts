import { sql } from "drizzle-orm";
import { boolean, date, integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { expectMany, expectOne, named, names, serve } from "./support.js";

const shops = pgTable("shops", { ...named(), currency: text(), budget: integer(), mallId: integer() });
const malls = pgTable("malls", { ...named(), currency: text() });
const makers = pgTable("makers", named());
const items = pgTable("items", {
  ...named(),
  shopId: integer(),
  makerId: integer(),
  currency: text(),
  price: integer(),
  addedOn: date(),
  deleted: boolean().notNull(),
});
const picks = pgTable("picks", { id: integer().primaryKey(), shopId: integer(), itemId: integer(), rank: integer() });

const app = defineApp({
  tables: { Mall: malls, Shop: shops, Maker: makers, Item: items, Pick: picks },
  context: ({ headers }) => ({ currency: headers.get("currency") ?? undefined }),
});

const Mall = app.model("Mall", (m) => ({
  associations: {
    shops: m.hasMany("Shop"),
    localItems: m.hasMany("Item", { through: "shops" }),
    localFirst: m.hasMany("Item", { through: "shops" }),
    allItems: m.hasMany("Item", { through: "shops", source: "items", unscope: ["deleted"] }),
    mallItems: m.hasMany("Item", {
      through: "shops",
      source: "items",
      where: { currency: { eq: m.owner("currency") } },
    }),
  },
}));

const Shop = app.model("Shop", (m) => ({
  associations: {
    items: m.hasMany("Item"),
    allItems: m.hasMany("Item", { unscope: true }),
    localItems: m.hasMany("Item", { where: { currency: { eq: m.owner("currency") } } }),
    foreignItems: m.hasMany("Item", { where: { currency: { ne: m.owner("currency") } } }),
    localFirst: m.hasMany("Item", {
      orderBy: [{ SQL: [(item) => sql`${item.currency} = ${m.owner("currency")}`, "DESC"] }],
    }),
    bestBuy: m.hasOne("Item", {
      where: { SQL: (item) => sql`${item.price} * 2 <= ${m.owner("budget")}` },
      orderBy: [{ price: "DESC" }],
    }),
    payableItems: m.hasMany("Item", { where: ({ currency }) => ({ currency: { eq: currency } }) }),
    itemsByMaker: m.hasMany("Item", { orderBy: [{ maker: { name: "ASC" } }] }),
    itemsByLength: m.hasMany("Item", { orderBy: [{ SQL: [(item) => sql`length(${item.name})`, "DESC"] }] }),
    picks: m.hasMany("Pick"),
    pickedItems: m.hasMany("Item", { through: "picks", source: "item", joinOrderBy: [{ rank: "ASC" }] }),
  },
}));

const Item = app.model("Item", (m) => ({
  associations: {
    shop: m.belongsTo("Shop"),
    maker: m.belongsTo("Maker"),
    localShop: m.belongsTo("Shop", { foreignKey: "shopId", where: { currency: { eq: m.owner("currency") } } }),
  },
  defaultScope: { where: { deleted: { eq: false } }, orderBy: [{ name: "ASC" }] },
  delegate: { makerName: { to: "maker", field: "name" }, mallId: { to: "shop" } },
  scopes: {
    cheap: { price: { lt: 20 } },
    payable: ({ currency }) => ({ currency: { eq: currency } }),
    since: m.scope("addedOn", (day) => ({ addedOn: { gte: day } })),
    madeBy: m.scope("makerId", (id) => ({ maker: { id: { eq: id } } })),
  },
}));

const Pick = app.model("Pick", (m) => ({ associations: { item: m.belongsTo("Item") } }));

const api = await serve(
  app.schema([Mall, Shop, Item, Pick]),
  `insert into malls values (1, 'Arcade', 'USD');
   insert into shops values (1, 'Paris', 'EUR', 45, 1), (2, 'Boston', 'USD', 10, 1), (3, 'Online', null, null, null);
   insert into makers values (1, 'Zed'), (2, 'Abe');
   insert into items values
     (1, 'vase', 1, 2, 'EUR', 30, '2024-01-01', false), (2, 'cup', 1, 1, 'EUR', 10, '2024-02-01', false),
     (3, 'kettle', 1, null, 'USD', 20, '2024-03-01', false), (4, 'bowl', 1, 1, 'EUR', 21, '2024-04-01', true),
     (5, 'hat', 2, 2, 'USD', 5, null, false), (6, 'gift', 3, null, null, null, null, false);
   insert into picks values (1, 1, 2, 3), (2, 1, 5, 2), (3, 1, 4, 0), (4, 1, 1, 4), (5, 1, 1, 1)`,
);

const itemsWhere = async (where: string, headers = {}) =>
  names((await api.data(`{ items(where: ${where}) { name } }`, {}, headers)).items);

describe("a scope that depends on the owner", () => {
  test("compares with each owner's own value", async () => {
    await expectMany(api, "shops.localItems", { Paris: ["cup", "vase"], Boston: ["hat"], Online: [] });
  });

  test("has an exact complement, also where the owner's value is NULL", async () => {
    await expectMany(api, "shops.foreignItems", { Paris: ["kettle"], Boston: [], Online: ["gift"] });
  });

  test("may narrow a belongsTo", () =>
    expectOne(api, "items.localShop", { cup: "Paris", gift: null, hat: "Boston", kettle: null, vase: "Paris" }));

  test("may be SQL", () => expectOne(api, "shops.bestBuy", { Paris: "kettle", Boston: "hat", Online: null }));

  test("keeps its own owner inside a through, while the through's scope means the through's owner", async () => {
    await expectMany(api, "malls.localItems", { Arcade: ["cup", "hat", "vase"] });
    await expectMany(api, "malls.localFirst", { Arcade: ["cup", "hat", "vase", "kettle"] });
    await expectMany(api, "malls.mallItems", { Arcade: ["hat", "kettle"] });
  });
});

describe("a scope that depends on the request", () => {
  test("gives each request its own rows", async () => {
    for (const [currency, Paris, Boston] of [
      ["EUR", ["cup", "vase"], []],
      ["USD", ["kettle"], ["hat"]],
    ] as const) {
      const lists = { Paris: [...Paris], Boston: [...Boston], Online: [] };
      await expectMany(api, "shops.payableItems", lists, { headers: { currency } });
      expect(await itemsWhere("{ payable: true }", { currency })).toEqual([...Boston, ...Paris]);
    }
  });

  test("fails, and does not widen, when its value is undefined", async () => {
    expect(await api.error("{ shops { payableItems { name } } }")).toMatchObject({ code: "INTERNAL_SERVER_ERROR" });
    expect(api.faults.at(-1).message).toBe(
      "Shop.payableItems: where.currency.eq: the value is undefined. Give one, or leave the key out.",
    );
  });
});

describe("named scopes", () => {
  test("are fields of `where`, and `false` is the complement", async () => {
    expect(await itemsWhere("{ cheap: true }")).toEqual(["cup", "hat"]);
    expect(await itemsWhere("{ cheap: false }")).toEqual(["gift", "kettle", "vase"]);
  });

  test("take an argument of their column's type", async () => {
    expect(await itemsWhere('{ since: "2024-02-01" }')).toEqual(["cup", "kettle"]);
    expect(await itemsWhere("{ madeBy: 2 }")).toEqual(["hat", "vase"]);
    expect(await itemsWhere('{ madeBy: "abc" }')).toEqual([]);
  });

  test("work across an association", async () => {
    const { shops } = await api.data('{ shops(where: { items: { none: { since: "2024-01-15" } } }) { name } }');
    expect(names(shops)).toEqual(["Boston", "Online"]);
  });
});

describe("a default scope", () => {
  test("hides rows from look-ups, aggregates and parents", async () => {
    const query =
      "{ item(id: 4) { name } itemBy(key: { id: 4 }) { name } itemsAggregate { count } pick(id: 3) { item { name } } }";
    expect(await api.data(query)).toEqual({
      item: null,
      itemBy: null,
      itemsAggregate: { count: 5 },
      pick: { item: null },
    });
  });

  test("keeps its order when `unscope` lifts its conditions", async () => {
    await expectMany(api, "shops.allItems", {
      Paris: ["bowl", "cup", "kettle", "vase"],
      Boston: ["hat"],
      Online: ["gift"],
    });
  });

  test("is lifted at the end of a through, by column", () =>
    expectMany(api, "malls.allItems", { Arcade: ["bowl", "cup", "hat", "kettle", "vase"] }));

  test("has its order replaced by `orderBy`, so that the key breaks ties", async () => {
    const { items } = await api.data("{ items(orderBy: [{ shopId: ASC }]) { name } }");
    expect(names(items)).toEqual(["vase", "cup", "kettle", "hat", "gift"]);
  });
});

describe("an association's order", () => {
  const others = { Boston: ["hat"], Online: ["gift"] };

  test("may be on an associated table", () =>
    expectMany(api, "shops.itemsByMaker", { Paris: ["vase", "cup", "kettle"], ...others }));

  test("may be SQL", () => expectMany(api, "shops.itemsByLength", { Paris: ["kettle", "vase", "cup"], ...others }));

  test("may be on the join row, where a record stands at its first position", () =>
    expectMany(api, "shops.pickedItems", { Paris: ["vase", "hat", "cup"], Boston: [], Online: [] }));
});

describe("a delegate", () => {
  test("shows the parent's field, with its type, in the same statement", async () => {
    const statements = await api.db.countStatements(async () => {
      expect((await api.data("{ items(limit: 2) { name makerName mallId } }")).items).toEqual([
        { name: "cup", makerName: "Zed", mallId: "1" },
        { name: "gift", makerName: null, mallId: null },
      ]);
    });
    expect(statements).toBe(1);
  });

  test("is filtered as a column is, and is NULL where there is no parent", async () => {
    expect(await itemsWhere('{ makerName: { startsWith: "A" } }')).toEqual(["hat", "vase"]);
    expect(await itemsWhere("{ makerName: { isNull: true } }")).toEqual(["gift", "kettle"]);
  });

  test("is sorted and paged by", async () => {
    const query = `query ($after: String) {
      page: itemsConnection(orderBy: [{ makerName: ASC }], first: 3, after: $after) { nodes { name } pageInfo { endCursor } }
    }`;
    const { page } = await api.data(query);
    const next = await api.data(query, { after: page.pageInfo.endCursor });
    expect([page.nodes, next.page.nodes].map(names)).toEqual([
      ["vase", "hat", "cup"],
      ["kettle", "gift"],
    ]);
  });
});
