import { index, integer, pgTable, primaryKey, text, timestamp } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";

// The tables of bench/data.sql.
const id = () => integer().primaryKey();
const createdAt = () => timestamp({ withTimezone: true }).notNull().defaultNow();
const authorId = () =>
  integer()
    .notNull()
    .references(() => users.id);

const users = pgTable("users", { id: id(), name: text().notNull(), email: text(), createdAt: createdAt() });
const posts = pgTable(
  "posts",
  {
    id: id(),
    authorId: authorId(),
    title: text().notNull(),
    body: text(),
    score: integer().notNull(),
    createdAt: createdAt(),
  },
  (t) => [index().on(t.authorId, t.id)],
);
const photos = pgTable("photos", { id: id(), authorId: authorId(), url: text().notNull(), createdAt: createdAt() });
const comments = pgTable("comments", {
  id: id(),
  authorId: authorId(),
  commentableType: text().notNull(),
  commentableId: integer().notNull(),
  body: text().notNull(),
  createdAt: createdAt(),
});
const tags = pgTable("tags", { id: id(), name: text().notNull() });
const postsTags = pgTable("posts_tags", { postId: integer().notNull(), tagId: integer().notNull() }, (t) => [
  primaryKey({ columns: [t.postId, t.tagId] }),
]);

const app = defineApp({
  casing: "snake_case",
  tables: { User: users, Post: posts, Photo: photos, Comment: comments, Tag: tags },
  joinTables: [postsTags],
});

const published = app.concern((m) => ({
  author: m.belongsTo("User"),
  comments: m.hasMany("Comment", { as: "commentable" }),
}));

export const blog = app.schema([
  app.model("User", (m) => ({
    associations: {
      posts: m.hasMany("Post"),
      comments: m.hasMany("Comment"),
      latestPost: m.hasOne("Post", { orderBy: [{ id: "DESC" }] }),
      replies: m.hasMany("Comment", { through: "posts", source: "comments" }),
      repliers: m.hasMany("User", { through: "replies", source: "author" }),
      discussed: m.hasMany({ through: "comments", source: "commentable" }),
    },
  })),
  app.model("Post", (m) => ({ associations: { ...published, tags: m.hasAndBelongsToMany("Tag") } })),
  app.model("Photo", () => ({ associations: published })),
  app.model("Comment", (m) => ({
    associations: { author: m.belongsTo("User"), commentable: m.belongsToPolymorphic() },
  })),
  app.model("Tag", (m) => ({ associations: { posts: m.hasAndBelongsToMany("Post") } })),
]);

/** User n wrote post n, photo n and comment n. Comment n is on post n, or for an even n on photo n. */
export function blogRows(count: number) {
  const each = `from generate_series(1, ${count}) n;`;
  return `insert into users select n, 'User ' || n ${each}
    insert into posts select n, n, 'Post ' || n, null, n % 3 ${each}
    insert into photos select n, n, n || '.jpg' ${each}
    insert into comments select n, n, case when n % 2 = 0 then 'Photo' else 'Post' end, n, 'Comment ' || n ${each}`;
}
