import { integer, pgTable, text, unique } from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const cooks = pgTable("cooks", {
  id: id(),
  name: text().notNull(),
});

export const contributions = pgTable("contributions", {
  id: id(),
  cookId: key()
    .notNull()
    .references(() => cooks.id),
  workType: text().notNull(),
  workId: key().notNull(),
  role: text().notNull(),
});

export const menus = pgTable("menus", {
  id: id(),
  name: text().notNull(),
});

export const entries = pgTable("entries", {
  id: id(),
  menuId: key()
    .notNull()
    .references(() => menus.id),
  itemType: text().notNull(),
  itemId: key().notNull(),
  rank: integer(),
});

export const lessons = pgTable("lessons", {
  id: id(),
  title: text().notNull(),
  level: integer(),
});

export const recipes = pgTable("recipes", {
  id: id(),
  title: text().notNull(),
  minutes: integer(),
});

export const tags = pgTable("tags", {
  id: id(),
  name: text().notNull().unique(),
});

export const taggings = pgTable(
  "taggings",
  {
    id: id(),
    tagId: key()
      .notNull()
      .references(() => tags.id),
    taggableType: text().notNull(),
    taggableId: key().notNull(),
  },
  (t) => [unique().on(t.tagId, t.taggableType, t.taggableId)],
);
