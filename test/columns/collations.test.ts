import { integer, pgTable, serial, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { createApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";

const db = await createDatabase(`
  create collation caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
  create table tags (id serial primary key, name text collate caseless not null unique);
  create table notes (id serial primary key, tag_id integer references tags);
  insert into tags (name) values ('Bread'), ('soup');`);
const tags = pgTable("tags", { id: serial().primaryKey(), name: text().notNull().unique() });
const notes = pgTable("notes", { id: serial().primaryKey(), tagId: integer("tag_id") });
const app = defineApp({ tables: { Tag: tags, Note: notes } });
const api = await createApi(
  app.schema([app.model("Note", (m) => ({ associations: { tag: m.belongsTo("Tag") } }))]),
  db,
);

test.each([
  ['eq: "BREAD"', ["Bread"]],
  ['contains: "rea"', ["Bread"]],
  ['contains: "REA"', []],
  ['startsWith: "Br"', ["Bread"]],
  ['endsWith: "up"', ["soup"]],
])("under a collation that ignores case, %s finds %j", async (filter, names) => {
  const found = await api.data(`{ tags(where: { name: { ${filter} } }) { name } }`);
  expect(found).toEqual({ tags: names.map((name) => ({ name })) });
});

test("spellings of a new key make one row if the collation takes them as equal", async () => {
  const inputs = ["Rye", "rýe", "rye"].map(
    (name) => `{ tag: { connectOrCreate: { key: { name: "${name}" }, create: { name: "${name}" } } } }`,
  );
  const { createNotes } = await api.data(`mutation { createNotes(inputs: [${inputs}]) { nodes { tag { name } } } }`);
  expect(createNotes.nodes).toEqual(["Rye", "rýe", "Rye"].map((name) => ({ tag: { name } })));
});
