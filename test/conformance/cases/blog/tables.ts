import { integer, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const users = pgTable("users", {
  id: id(),
  name: text().notNull(),
});

export const comments = pgTable("comments", {
  id: id(),
  authorId: key().references(() => users.id),
  commentableType: text(),
  commentableId: key(),
  body: text().notNull(),
});

export const photos = pgTable("photos", {
  id: id(),
  title: text().notNull(),
  url: text().notNull(),
  commentsCount: integer().notNull().default(0),
  createdAt: timestamp().notNull(),
  updatedAt: timestamp().notNull(),
});

export const posts = pgTable("posts", {
  id: id(),
  authorId: key()
    .notNull()
    .references(() => users.id),
  title: text().notNull(),
  score: integer(),
  commentsCount: integer().notNull().default(0),
  createdAt: timestamp().notNull(),
  updatedAt: timestamp().notNull(),
});
