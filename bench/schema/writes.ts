import { integer, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { items, orders } from "./order-tables.js";

const id = () => integer().primaryKey().generatedAlwaysAsIdentity();

// The counters and `updated_at` are left out, so that hasmany writes only the columns that the peers write.
const users = pgTable("users", { id: id(), name: text().notNull() });

const posts = pgTable("posts", {
  id: id(),
  authorId: integer()
    .notNull()
    .references(() => users.id),
  title: text().notNull(),
  body: text().notNull(),
});

const comments = pgTable("comments", {
  id: id(),
  authorId: integer()
    .notNull()
    .references(() => users.id),
  postId: integer()
    .notNull()
    .references(() => posts.id),
  body: text().notNull(),
  createdAt: timestamp({ withTimezone: true }).notNull().defaultNow(),
});

const app = defineApp({
  tables: { User: users, Post: posts, Comment: comments, Order: orders, Item: items },
  casing: "snake_case",
  access: { read: true, write: true },
});

export default app.schema([
  app.model("User", (m) => ({ associations: { posts: m.hasMany("Post"), comments: m.hasMany("Comment") } })),
  app.model("Post", (m) => ({ associations: { author: m.belongsTo("User"), comments: m.hasMany("Comment") } })),
  app.model("Comment", (m) => ({ associations: { author: m.belongsTo("User"), post: m.belongsTo("Post") } })),
  app.model("Order", (m) => ({ associations: { items: m.hasMany("Item") } })),
  app.model("Item", (m) => ({ associations: { order: m.belongsTo("Order") } })),
]);
