import { integer, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";

const id = () => integer().primaryKey().generatedAlwaysAsIdentity();
const moment = () => timestamp({ withTimezone: true }).notNull().defaultNow();
const authorId = () =>
  integer()
    .notNull()
    .references(() => users.id);

const users = pgTable("users", {
  id: id(),
  name: text().notNull(),
  postsCount: integer().notNull().default(0),
  commentsCount: integer().notNull().default(0),
  updatedAt: moment(),
});

const posts = pgTable("posts", {
  id: id(),
  authorId: authorId(),
  title: text().notNull(),
  body: text().notNull(),
  createdAt: moment(),
  updatedAt: moment(),
});

const comments = pgTable("comments", {
  id: id(),
  authorId: authorId(),
  postId: integer()
    .notNull()
    .references(() => posts.id),
  body: text().notNull(),
  createdAt: moment(),
});

const app = defineApp({
  tables: { User: users, Post: posts, Comment: comments },
  casing: "snake_case",
  context: () => ({ blockedIds: [-1, -2] }),
});

// Each rule depends on the request's context, and no row fails it.
const unlessBlocked = ({ blockedIds }: { blockedIds: number[] }) => ({ authorId: { notIn: blockedIds } });

const User = app.model("User", (m) => ({
  associations: { posts: m.hasMany("Post"), comments: m.hasMany("Comment") },
  access: { read: ({ blockedIds }) => ({ id: { notIn: blockedIds } }) },
}));

const Post = app.model("Post", (m) => ({
  associations: { author: m.belongsTo("User", { counterCache: true, touch: true }), comments: m.hasMany("Comment") },
  validates: { title: { presence: true, length: { max: 200 } } },
  access: { read: unlessBlocked, write: unlessBlocked },
}));

const Comment = app.model("Comment", (m) => ({
  associations: { author: m.belongsTo("User", { counterCache: true, touch: true }), post: m.belongsTo("Post") },
  validates: { body: { presence: true, length: { max: 2000 } } },
  access: { read: unlessBlocked, write: unlessBlocked },
}));

export default app.schema([User, Post, Comment]);
