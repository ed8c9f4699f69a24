import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { createStore, id } from "./support.js";

const items = pgTable("items", { id: id(), type: text(), shelf: integer(), position: integer() });
const app = defineApp({
  tables: { Item: items },
  subtypes: { Book: "Item", Disc: "Item" },
  access: { read: true, write: true },
});
const Book = app.model("Book", () => ({ ordered: { position: { scope: ["shelf"] } } }));

const store = await createStore(
  app,
  "insert into items values (1, 'Book', 1, 1), (2, 'Book', 1, 2), (3, 'Book', 1, 3), (4, 'Disc', 1, 1);",
  { after: "create unique index on items (shelf, position) where type = 'Book'" },
);
const api = await store.serve([Book]);
const books = () => store.rows("select id, position from items where type = 'Book' order by position");

test.each([
  [1, { type: "Disc" }, ["2 1", "3 2"]],
  [4, { type: "Book" }, ["1 1", "2 2", "3 3", "4 4"]],
  [4, { type: "Book", position: 1 }, ["4 1", "1 2", "2 3", "3 4"]],
])("row %i, given %o, leaves or joins its subtype's list", async (id, input, expected) => {
  await api.run(({ records }) => records.Item.update({ id }, input));
  expect(await books()).toEqual(expected);
});

test("subtypes that share a position must agree on its scope", async () => {
  const Disc = app.model("Disc", () => ({ ordered: { position: {} } }));
  await expect(store.serve([Book, Disc])).rejects.toThrow("Book orders this column by another `scope` or `start`");
});
