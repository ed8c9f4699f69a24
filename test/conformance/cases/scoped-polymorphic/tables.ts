import { integer, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const artworks = pgTable("artworks", {
  id: id(),
  ownerType: text(),
  ownerId: key(),
  slot: text().notNull(),
  file: text().notNull(),
  edition: integer(),
});

export const bands = pgTable("bands", {
  id: id(),
  name: text().notNull(),
});

export const phones = pgTable(
  "phones",
  {
    id: id(),
    holderType: text().notNull(),
    holderId: key().notNull(),
    purpose: text().notNull(),
    digits: text().notNull(),
  },
  (t) => [uniqueIndex("phones_one_per_purpose").on(t.holderType, t.holderId, t.purpose)],
);

export const venues = pgTable("venues", {
  id: id(),
  name: text().notNull(),
});
