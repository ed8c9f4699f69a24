// Apart from ../schema/tables.ts, so that drizzle-graphql runs on one copy of Drizzle and loads no TypeScript.
import { relations } from "drizzle-orm";
import { integer, pgTable, text, timestamp } from "drizzle-orm/pg-core";

const common = () => ({ id: integer().primaryKey(), createdAt: timestamp({ withTimezone: true }).notNull() });
const authored = () => ({ ...common(), authorId: integer().notNull() });

export const users = pgTable("users", { ...common(), name: text().notNull(), email: text().notNull() });
export const posts = pgTable("posts", {
  ...authored(),
  title: text().notNull(),
  body: text().notNull(),
  score: integer().notNull(),
});
export const photos = pgTable("photos", { ...authored(), url: text().notNull() });
export const comments = pgTable("comments", {
  ...authored(),
  commentableType: text().notNull(),
  commentableId: integer().notNull(),
  body: text().notNull(),
});
export const tags = pgTable("tags", { id: integer().primaryKey(), name: text().notNull() });
export const postsTags = pgTable("posts_tags", { postId: integer().notNull(), tagId: integer().notNull() });

const link = (column, target) => ({ fields: [column], references: [target.id] });

export const usersRelations = relations(users, ({ many }) => ({ posts: many(posts) }));

export const postsRelations = relations(posts, ({ one, many }) => ({
  author: one(users, link(posts.authorId, users)),
  comments: many(comments),
  postsTags: many(postsTags),
}));

export const commentsRelations = relations(comments, ({ one }) => ({
  author: one(users, link(comments.authorId, users)),
  post: one(posts, link(comments.commentableId, posts)),
  photo: one(photos, link(comments.commentableId, photos)),
}));

export const postsTagsRelations = relations(postsTags, ({ one }) => ({
  post: one(posts, link(postsTags.postId, posts)),
  tag: one(tags, link(postsTags.tagId, tags)),
}));
