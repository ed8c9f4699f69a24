import { integer, pgTable, primaryKey, serial, text, uuid } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { createStore, id } from "./support.js";

const app = defineApp({
  tables: {
    Draft: pgTable("drafts", { id: uuid().primaryKey().defaultRandom(), body: text(), shelfId: integer() }),
    Label: pgTable(
      "labels",
      { name: text().notNull(), locale: text().notNull().default("en"), caption: text() },
      (t) => [primaryKey({ columns: [t.name, t.locale] })],
    ),
    Shelf: pgTable("shelves", {
      id: serial().primaryKey(),
      code: text()
        .unique()
        .$defaultFn(() => "made up"),
    }),
    Review: pgTable("reviews", { id: id(), draftId: uuid() }),
  },
  casing: "snake_case",
});
const store = await createStore(app, "insert into labels values ('ok', 'en', 'OK');");
const api = await store.serve([
  app.model("Shelf", (m) => ({ associations: { drafts: m.hasMany("Draft") } })),
  app.model("Review", (m) => ({ associations: { draft: m.belongsTo("Draft") } })),
]);
const ID = "00000000-0000-4000-8000-000000000001";
const DRAFT = `key: { id: "${ID}" }, create: { body: "one" }`;

test("an upsert creates the row that its key names, and finds it next time", async () => {
  const upsert = `upsertDraft(${DRAFT}, update: { body: "two" }) { id body }`;
  expect(await api.write(upsert)).toEqual({ id: ID, body: "one" });
  expect(await api.write(upsert)).toEqual({ id: ID, body: "two" });
  expect(await store.rows("select count(*) from drafts")).toEqual(["1"]);
});

test.each(["yes", "ok"])("a key wins over a constant default, for the label %s", async (name) => {
  const fields = `upsertLabel(key: { name: "${name}", locale: "fr" }, create: { name: "${name}" }, update: {}) { name locale }`;
  expect(await api.write(fields)).toEqual({ name, locale: "fr" });
});

test.each([
  ["a parent", `createReview(input: { draft: { connectOrCreate: { ${DRAFT} } } }) { id }`],
  ["a child", `createShelf(input: { code: null, drafts: { connectOrCreate: [{ ${DRAFT} }] } }) { id }`],
])("connectOrCreate of %s makes one row, with the key", async (_, fields) => {
  await api.write(fields);
  await api.write(fields);
  expect(await store.rows("select id from drafts")).toEqual([ID]);
});

test("server code's key wins over the database's default and over Drizzle's", async () => {
  const rows = await api.run(async ({ records }) => [
    await records.Draft.upsert({ id: ID }, {}, {}),
    await records.Shelf.upsert({ code: "given" }, {}, {}),
  ]);
  expect(rows).toMatchObject([{ id: ID }, { code: "given" }]);
});

test("a serial key is left to its sequence, which would later run into it", async () => {
  expect(await api.write('upsertShelf(key: { id: 7 }, create: { code: "a" }, update: {}) { id }')).toEqual({ id: "1" });
  expect(await api.run(({ records }) => records.Shelf.upsert({ id: 7 }, { code: "b" }, {}))).toMatchObject({ id: 2 });
});
