import { pgTable, text, timestamp } from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const citations = pgTable("citations", {
  id: id(),
  citingType: text().notNull(),
  citingId: key().notNull(),
  citedType: text().notNull(),
  citedId: key().notNull(),
  remark: text(),
});

export const labels = pgTable("labels", {
  id: id(),
  bearerType: text(),
  bearerId: key(),
  word: text().notNull(),
});

export const memos = pgTable("memos", {
  id: id(),
  title: text().notNull(),
  updatedAt: timestamp().notNull(),
});

export const pages = pgTable("pages", {
  id: id(),
  title: text().notNull(),
  updatedAt: timestamp().notNull(),
});

export const wikiSpaces = pgTable("wiki_spaces", {
  id: id(),
  name: text().notNull(),
  updatedAt: timestamp().notNull(),
});

export const wikiPages = pgTable("wiki_pages", {
  id: id(),
  spaceId: key()
    .notNull()
    .references(() => wikiSpaces.id),
  title: text().notNull(),
  updatedAt: timestamp().notNull(),
});
