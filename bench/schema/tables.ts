import { integer, pgTable, primaryKey, text, timestamp } from "drizzle-orm/pg-core";

const id = () => integer().primaryKey();
const createdAt = () => timestamp({ withTimezone: true }).notNull();
const authorId = () =>
  integer()
    .notNull()
    .references(() => users.id);

export const users = pgTable("users", {
  id: id(),
  name: text().notNull(),
  email: text().notNull(),
  createdAt: createdAt(),
});

export const posts = pgTable("posts", {
  id: id(),
  authorId: authorId(),
  title: text().notNull(),
  body: text().notNull(),
  score: integer().notNull(),
  createdAt: createdAt(),
});

export const photos = pgTable("photos", {
  id: id(),
  authorId: authorId(),
  url: text().notNull(),
  createdAt: createdAt(),
});

export const comments = pgTable("comments", {
  id: id(),
  authorId: authorId(),
  commentableType: text().notNull(),
  commentableId: integer().notNull(),
  body: text().notNull(),
  createdAt: createdAt(),
});

export const tags = pgTable("tags", { id: id(), name: text().notNull() });

export const postsTags = pgTable(
  "posts_tags",
  {
    postId: integer()
      .notNull()
      .references(() => posts.id),
    tagId: integer()
      .notNull()
      .references(() => tags.id),
  },
  (table) => [primaryKey({ columns: [table.postId, table.tagId] })],
);
