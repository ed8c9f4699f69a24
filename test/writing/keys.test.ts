import { foreignKey, integer, jsonb, numeric, pgTable, primaryKey, text, timestamp, uuid } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createStore, id, time } from "./support.js";

describe("a foreign key inside jsonb", async () => {
  const users = pgTable("users", { id: id(), mentionsCount: integer().notNull().default(0) });
  const events = pgTable("events", { id: id(), type: text(), payload: jsonb() });
  const app = defineApp({
    tables: { User: users, Event: events },
    subtypes: { Mention: "Event" },
    casing: "snake_case",
  });
  const store = await createStore(
    app,
    `insert into users values (1, 1), (2, 0);
     insert into events values (1, 'Mention', '{"big": 9007199254740993, "user": {"id": 1, "as": "x"}}');`,
  );
  const key = { column: "payload", path: ["user", "id"] } as const;
  const api = await store.serve([
    app.model("Mention", (m) => ({
      associations: { user: m.belongsTo("User", { foreignKey: key, counterCache: true }) },
    })),
    app.model("User", (m) => ({
      associations: { mentions: m.hasMany("Mention", { foreignKey: key, dependent: "nullify" }) },
    })),
  ]);
  const payloads = () => store.rows("select payload from events order by id");
  const counts = () => store.rows("select mentions_count from users order by id");

  test("is written from either side, and leaves the rest of the JSON as it is", async () => {
    await api.write(`updateMention(id: 1, input: { user: { connect: { id: 2 } } }) { id }
      updateUser(id: 2, input: { mentions: { create: [{}, { payload: { a: 1 } }] } }) { id }`);
    expect(await payloads()).toEqual([
      '{"big": 9007199254740993, "user": {"as": "x", "id": 2}}',
      '{"user": {"id": 2}}',
      '{"a": 1, "user": {"id": 2}}',
    ]);
    expect(await counts()).toEqual(["0", "3"]);
  });

  test("is cleared when the parent goes", async () => {
    await api.write("deleteUser(id: 1) { count }");
    expect(await store.rows("select payload#>>'{user,id}', payload#>>'{user,as}' from events")).toEqual(["null x"]);
  });

  test("is checked and counted when the JSON is given whole", async () => {
    const give = (id: number) => `updateMention(id: 1, input: { payload: { user: { id: ${id} } } }) { id }`;
    expect(await api.refusal(give(9))).toMatchObject({ code: "NOT_FOUND" });
    await api.write(give(2));
    expect(await counts()).toEqual(["0", "1"]);
  });
});

describe("what a type column stores", async () => {
  const posts = pgTable("posts", { id: id(), notesCount: integer().default(0) });
  const photos = pgTable("photos", { id: uuid().primaryKey().defaultRandom(), notesCount: integer().default(0) });
  const kinds = pgTable("kinds", { id: id(), name: text() });
  const notes = pgTable("notes", { id: id(), subjectId: text(), subjectType: text(), kindId: integer() });
  const app = defineApp({ tables: { Post: posts, Photo: photos, Kind: kinds, Note: notes }, casing: "snake_case" });
  const PHOTO = "aaaaaaaa-0000-4000-8000-00000000000a";
  const store = await createStore(
    app,
    `insert into posts values (1); insert into photos values ('${PHOTO}'); insert into kinds values (5, 'Photo'), (6, 'Post');`,
  );
  const noted = app.concern((m) => ({
    associations: { notes: m.hasMany("Note", { as: "subject", dependent: "destroy" }) },
  }));
  const serve = (options: object, post = {}) =>
    store.serve([
      app.model("Note", (m) => ({
        associations: { subject: m.belongsToPolymorphic({ counterCache: true, ...options }) },
      })),
      app.model("Post", () => ({ ...noted, ...post })),
      app.model("Photo", () => noted),
    ]);
  const lookup = { foreignType: "kindId", typeLookup: { model: "Kind", column: "name" } };
  const stored = () => store.rows("select coalesce(subject_type, kind_id::text), subject_id from notes order by id");

  test.each([
    ["an integer", { foreignType: "kindId", storedAs: { Post: 0, Photo: 1 } }, "0", "1"],
    ["the newest of several names", { storedAs: { Post: ["Blog::Post", "Article"] } }, "Blog::Post", "Photo"],
    ["the id of a lookup row", lookup, "6", "5"],
  ])("%s is written from both sides, counted, cleared and cascaded by", async (_, options, post, photo) => {
    const api = await serve(options);
    await api.write(`updatePost(id: 1, input: { notes: { create: [{}, {}, {}] } }) { id }
      a: updateNote(id: 101, input: { subject: { connect: { photo: { id: "${PHOTO.toUpperCase()}" } } } }) { id }
      b: updateNote(id: 102, input: { subject: { disconnect: true } }) { id }`);
    expect(await stored()).toEqual([`${post} 1`, `${photo} ${PHOTO}`, "null null"]);
    expect(await store.rows("select notes_count from posts union all select notes_count from photos")).toEqual([
      "1",
      "1",
    ]);
    await api.write("deletePost(id: 1) { count }");
    expect(await stored()).toEqual([`${photo} ${PHOTO}`, "null null"]);
  });

  test("a row that holds a former name is already connected, and is counted out when it goes", async () => {
    const api = await serve({}, { storedAs: ["Post", "Article"] });
    await store.sql("insert into notes values (1, '1', 'Article'); update posts set notes_count = 1");
    expect(
      await store.changedBy(() => api.write("updatePost(id: 1, input: { notes: { set: [{ id: 1 }] } }) { id }")),
    ).toEqual([]);
    await api.write("deleteNote(id: 1) { count }");
    expect(await store.rows("select notes_count from posts")).toEqual(["0"]);
  });

  test("a type with no lookup row is refused, not stored as NULL", async () => {
    const api = await serve(lookup);
    await store.sql("delete from kinds where name = 'Post'");
    const { message, fault } = await api.refusal("updatePost(id: 1, input: { notes: { create: [{}] } }) { id }");
    expect(`${message} ${fault}`).toMatch(/Note.kindId has no row for "Post"/);
  });
});

describe("composite and shared keys", async () => {
  const orders = pgTable(
    "orders",
    { shop: text().notNull(), number: integer().notNull(), linesCount: integer().default(0), updatedAt: time() },
    (order) => [primaryKey({ columns: [order.shop, order.number] })],
  );
  const lines = pgTable(
    "lines",
    { shop: text().notNull(), orderNumber: integer().notNull(), position: integer().notNull(), item: text() },
    (line) => [
      primaryKey({ columns: [line.shop, line.orderNumber, line.position] }),
      foreignKey({ columns: [line.shop, line.orderNumber], foreignColumns: [orders.shop, orders.number] }),
    ],
  );
  const users = pgTable("users", { id: id(), name: text() });
  const settings = pgTable("settings", {
    id: integer()
      .primaryKey()
      .references(() => users.id),
    theme: text(),
  });
  const visits = pgTable("visits", { userId: integer(), page: text() });
  const app = defineApp({
    tables: { Order: orders, Line: lines, User: users, Setting: settings, Visit: visits },
    casing: "snake_case",
  });
  const store = await createStore(
    app,
    `insert into orders values ('a', 1, 1), ('b', 1, 1);
     insert into lines values ('a', 1, 1, 'tea'), ('b', 1, 1, 'jam');
     insert into users values (1); insert into visits values (1, 'x'), (1, 'x'), (2, 'y');`,
  );
  const api = await store.serve([
    app.model("Order", (m) => ({ associations: { lines: m.hasMany("Line", { dependent: "destroy" }) } })),
    app.model("Line", (m) => ({
      associations: { order: m.belongsTo("Order", { counterCache: true, touch: true }) },
      sequence: { position: { scope: ["shop", "orderNumber"] } },
    })),
    app.model("User", (m) => ({
      associations: {
        setting: m.hasOne("Setting", { foreignKey: "id", dependent: "destroy" }),
        visits: m.hasMany("Visit", { dependent: "destroy" }),
      },
    })),
  ]);
  const allLines = () => store.rows("select * from lines order by 1, 2, 3");

  test("children get every column of the key, and are found, counted and destroyed by it", async () => {
    await api.write(`updateOrder(shop: "a", number: 1, input: { lines: {
      update: [{ key: { shop: "a", orderNumber: 1, position: 1 }, input: { item: "chai" } }], create: [{ item: "rye" }]
    } }) { number }
    createLine(input: { order: { create: { shop: "a", number: 2 } } }) { item }`);
    expect(await allLines()).toEqual(["a 1 1 chai", "a 1 2 rye", "a 2 1 null", "b 1 1 jam"]);
    expect(await store.rows("select lines_count, updated_at > '2001-01-01' from orders order by shop, number")).toEqual(
      ["2 t", "1 t", "1 f"],
    );
    await api.write(`deleteOrder(shop: "a", number: 1) { count }`);
    expect(await allLines()).toEqual(["a 2 1 null", "b 1 1 jam"]);
  });

  test("a parent must match on all its columns", async () => {
    expect(await api.refusal(`createLine(input: { shop: "b", orderNumber: 2 }) { item }`)).toMatchObject({
      code: "NOT_FOUND",
    });
    expect(await api.issues(`createLine(input: { shop: "b" }) { item }`)).toEqual(["input.order required"]);
  });

  test("a child whose key is its parent's is created and replaced", async () => {
    const setting = (theme: string) => `input: { setting: { create: { theme: "${theme}" } } }`;
    await api.write(`createUser(${setting("dark")}) { id } updateUser(id: 100, ${setting("light")}) { id }`);
    expect(await store.rows("select * from settings")).toEqual(["100 light"]);
  });

  test("rows with no key are created, updated in bulk and destroyed", async () => {
    expect(await api.write(`createVisit(input: { page: "z" }) { page }`)).toEqual({ page: "z" });
    expect(
      await api.write(`updateVisits(where: { page: { eq: "x" } }, input: { page: "w" }) { count nodes { page } }`),
    ).toEqual({ count: 2, nodes: [{ page: "w" }, { page: "w" }] });
    await api.write("deleteUser(id: 1) { count }");
    expect(await store.rows("select page from visits order by 1")).toEqual(["y", "z"]);
  });
});

describe("embedded documents", async () => {
  const products = pgTable("products", { id: id(), name: text() });
  const orders = pgTable("orders", { id: id(), lines: jsonb(), shipTo: jsonb(), updatedAt: time() });
  const app = defineApp({
    tables: { Product: products, Order: orders },
    documents: {
      Line: { quantity: integer().notNull().default(1), price: numeric(), productId: integer(), options: jsonb() },
      Option: { name: text() },
      Address: {
        city: text("city name"),
        zip: text(),
        since: timestamp({ withTimezone: true }),
        floors: integer().array(),
      },
    },
    casing: "snake_case",
  });
  const store = await createStore(
    app,
    `insert into products values (1, 'Tea');
     insert into orders values (1, '[{"quantity": 2, "old": true}]', '{"city name": "Porto", "zip": "4000", "old": true}');`,
  );
  const api = await store.serve([
    app.model("Order", (m) => ({
      associations: { lines: m.embedsMany("Line"), address: m.embedsOne("Address", { column: "shipTo" }) },
      validates: { lines: { length: { max: 3 } } },
    })),
    app.model("Line", (m) => ({
      associations: { product: m.belongsTo("Product"), options: m.embedsMany("Option") },
      validates: { quantity: { numericality: { greaterThan: 0 } }, options: { length: { max: 1 } } },
      validate: ({ row, invalid }) => void (row.price === "0" && invalid("price", "is too low")),
    })),
    app.model("Option", () => ({ validates: { name: { presence: true } } })),
  ]);

  test("they are written with typed values and defaults, and read back the same", async () => {
    const address = { city: "Braga", since: "2024-01-31T09:30:00.000Z", floors: [1, null] };
    const order = await api.write(
      `mutation ($input: OrderCreateInput!) { createOrder(input: $input) {
        address { city since floors } lines { quantity price product { name } options { name } }
      } }`,
      { input: { address, lines: [{ price: "2.30", productId: "1", options: [{ name: "gift" }] }, { quantity: 3 }] } },
    );
    expect(order).toEqual({
      address,
      lines: [
        { quantity: 1, price: "2.30", product: { name: "Tea" }, options: [{ name: "gift" }] },
        { quantity: 3, price: null, product: null, options: [] },
      ],
    });
    expect(await store.rows("select lines->0->'product_id', ship_to->'city name' from orders where id = 100")).toEqual([
      '1 "Braga"',
    ]);
  });

  test("a callback that could never run for one stops the start", async () => {
    await expect(store.serve([app.model("Line", () => ({ callbacks: { afterUpdate() {} } }))])).rejects.toThrow(
      "a document is replaced whole, so it has only `beforeCreate`.",
    );
  });

  test("an update replaces them whole, and the same ones again change nothing", async () => {
    const update = "updateOrder(id: 1, input: { lines: [{ quantity: 5 }], address: null }) { id }";
    await api.write(update);
    expect(await store.rows("select lines, ship_to from orders")).toEqual(['[{"quantity": 5}] null']);
    expect(await store.changedBy(() => api.write(update))).toEqual([]);
  });

  test("they are validated, each at its place, and their parents must exist", async () => {
    const lines = `[{}, { quantity: 0 }, { options: [{ name: "a" }, {}] },
      { options: [{ name: "a" }, { name: "b" }] }, { price: 0 }]`;
    expect(await api.issues(`createOrder(input: { lines: ${lines} }) { id }`)).toEqual([
      "input.lines.2.options.1.name blank",
      "input.lines.1.quantity greater_than",
      "input.lines.3.options too_long",
      "input.lines.4.price invalid",
    ]);
    expect(await api.issues("createOrder(input: { lines: [{}, {}, {}, {}] }) { id }")).toEqual([
      "input.lines too_long",
    ]);
    expect(await api.refusal("createOrder(input: { lines: [{ productId: 9 }] }) { id }")).toMatchObject({
      code: "NOT_FOUND",
    });
  });
});
