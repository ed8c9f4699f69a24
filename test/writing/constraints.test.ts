import { sql } from "drizzle-orm";
import { check, integer, numeric, pgTable, smallint, text, unique, uniqueIndex, varchar } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { engines } from "../support/database.js";
import { createStore, id } from "./support.js";

const shops = pgTable("shops", { id: id(), name: text().unique() });
const items = pgTable(
  "items",
  {
    id: id(),
    shopId: integer()
      .notNull()
      .references(() => shops.id),
    makerId: integer().references(() => shops.id),
    code: varchar({ length: 3 }),
    label: text(),
    title: text().notNull().default("untitled"),
    price: numeric({ precision: 4, scale: 2 }),
    stock: smallint(),
    sizes: varchar({ length: 2 }).array(),
    // The rest have constraints that only the database knows.
    colour: text().default("red"),
    note: text(),
    serial: text(),
    slot: integer(),
  },
  (item) => [
    unique().on(item.shopId, item.code),
    uniqueIndex("items_label").on(sql`lower(${item.label})`),
    check("items_in_stock", sql`${item.stock} >= 0`),
  ],
);
const app = defineApp({ tables: { Shop: shops, Item: items }, casing: "snake_case" });
const after = `alter table items alter colour set not null, alter note type varchar(2), add unique (serial),
  add unique (slot) deferrable initially deferred`;

describe.each(engines)("on %s", async (engine) => {
  const store = await createStore(
    app,
    `insert into shops values (1, 'Corner'), (2, 'Market');
     insert into items (id, shop_id, code, label, serial, slot) values (1, 1, 'a', 'Secret', 's1', 1), (2, 1, 'b', null, null, 2);`,
    { engine, after },
  );
  const api = await store.serve([
    app.model("Shop", (m) => ({ associations: { items: m.hasMany("Item", { foreignKey: "shopId" }) } })),
    app.model("Item", (m) => ({ associations: { shop: m.belongsTo("Shop") } })),
  ]);

  describe.each([
    [`code: "a"`, "code taken"],
    [`label: "SECRET"`, "label taken"],
    [`serial: "s1"`, "serial taken"],
    ["title: null", "title blank"],
    ["colour: null", "colour blank"],
    [`code: "abcd"`, "code too_long"],
    [`sizes: ["xxl"]`, "sizes too_long"],
    ["stock: -1", "stock invalid"],
    ["makerId: 9", "makerId invalid"],
  ])("%s is %s", (values, issue) => {
    test("in a create", async () => {
      expect(await api.issues(`createItem(input: { shopId: 1, ${values} }) { id }`)).toEqual([`input.${issue}`]);
    });

    test("in an update", async () => {
      expect(await api.issues(`updateItem(id: 2, input: { ${values} }) { id }`)).toEqual([`input.${issue}`]);
    });

    test("in one of many nested rows", async () => {
      const create = `[{ code: "x" }, { code: "y" }, { ${values} }, { code: "z" }]`;
      expect(await api.issues(`updateShop(id: 1, input: { items: { create: ${create} } }) { id }`)).toEqual([
        `input.items.create.2.${issue}`,
      ]);
    });
  });

  test("a length that only the database knows is at the row, and a number out of range is bad input", async () => {
    expect(await api.issues(`updateItem(id: 2, input: { note: "abc" }) { id }`)).toEqual(["input too_long"]);
    expect(await api.refusal(`updateItem(id: 2, input: { price: "100" }) { id }`)).toMatchObject({
      code: "BAD_USER_INPUT",
      message: expect.stringContaining("input.price"),
    });
  });

  test("of siblings that only an index tells apart, each later one is taken", async () => {
    const named = (name: string) => `{ name: "${name}" }`;
    expect(await api.issues(`createShops(inputs: [${["a", "b", "a", "Corner"].map(named)}]) { count }`)).toEqual([
      "inputs.2.name taken",
      "inputs.3.name taken",
    ]);
  });

  test("a missing parent is required, at the association's name", async () => {
    expect(await api.issues("createItem(input: {}) { id }")).toEqual(["input.shop required"]);
    for (const input of ["shopId: null", "shop: { disconnect: true }"])
      expect(await api.issues(`updateItem(id: 1, input: { ${input} }) { id }`)).toEqual(["input.shop required"]);
    expect(await api.refusal("updateShop(id: 1, input: { items: { set: [] } }) { id }")).toMatchObject({
      code: "RECORD_INVALID",
    });
  });

  test("a deferred constraint allows a swap, and fails at the commit", async () => {
    await api.write("a: updateItem(id: 1, input: { slot: 2 }) { id } b: updateItem(id: 2, input: { slot: 1 }) { id }");
    expect(await api.refusal("updateItem(id: 1, input: { slot: 1 }) { id }")).toMatchObject({
      code: "RECORD_INVALID",
      issues: [{ code: "taken" }],
    });
  });

  test("a foreign key stops a delete", async () => {
    expect(await api.refusal("deleteShop(id: 1) { count }")).toMatchObject({ code: "RESTRICTED" });
  });

  test("an error shows no SQL and no other row's values", async () => {
    for (const field of [`updateItem(id: 2, input: { label: "secret" })`, "updateItem(id: 1, input: { stock: -1 })"]) {
      const { errors } = await api.request(`mutation { ${field} { id } }`);
      expect(JSON.stringify(errors)).not.toMatch(/secret|violates|lower|>=/i);
    }
  });
});
