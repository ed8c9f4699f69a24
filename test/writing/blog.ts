import { boolean, index, integer, pgTable, text, unique } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { id, time } from "./support.js";

const users = pgTable("users", { id: id(), name: text().notNull().unique(), updatedAt: time() });
const profiles = pgTable("profiles", {
  id: id(),
  bio: text(),
  userId: integer()
    .unique()
    .references(() => users.id),
  updatedAt: time(),
});
const posts = pgTable(
  "posts",
  {
    id: id(),
    title: text().notNull(),
    authorId: integer().references(() => users.id),
    commentsCount: integer().notNull().default(0),
    published: boolean().notNull().default(false),
    keywords: text().array(),
    createdAt: time(),
    updatedAt: time(),
  },
  (post) => [index().on(post.authorId)],
);
const photos = pgTable("photos", {
  id: id(),
  url: text().notNull(),
  commentsCount: integer().notNull().default(0),
  updatedAt: time(),
});
const comments = pgTable(
  "comments",
  { id: id(), body: text().notNull(), subjectType: text(), subjectId: integer(), updatedAt: time() },
  (comment) => [index().on(comment.subjectType, comment.subjectId)],
);
const tags = pgTable("tags", { id: id(), name: text().notNull().unique() });
const taggings = pgTable(
  "taggings",
  {
    id: id(),
    postId: integer()
      .notNull()
      .references(() => posts.id),
    tagId: integer()
      .notNull()
      .references(() => tags.id),
    kind: text().notNull().default("plain"),
  },
  (tagging) => [unique().on(tagging.postId, tagging.tagId), index().on(tagging.tagId)],
);
const postsUsers = pgTable("posts_users", { postId: integer().notNull(), userId: integer().notNull() });

export const app = defineApp({
  tables: {
    User: users,
    Profile: profiles,
    Post: posts,
    Photo: photos,
    Comment: comments,
    Tag: tags,
    Tagging: taggings,
  },
  joinTables: [postsUsers],
  casing: "snake_case",
  context: ({ headers }) => ({ viewer: headers.get("viewer") }),
});

export const fixtures = `
  insert into users values (1, 'Ann'), (2, 'Bo');
  insert into profiles values (1, 'Bakes', 1);
  insert into posts values (1, 'Rye', 1, 2), (2, 'Spelt', 1, 1), (3, 'Bikes', 2, 0);
  insert into photos values (1, 'crumb.jpg', 1);
  insert into comments values (1, 'a', 'Post', 1), (2, 'b', 'Post', 1), (3, 'c', 'Post', 2), (4, 'd', 'Photo', 1);
  insert into tags values (1, 'bread'), (2, 'sour'), (3, 'travel');
  insert into taggings values (1, 1, 1), (2, 1, 2), (3, 2, 1);
  insert into posts_users values (1, 2);`;

type Options<M extends keyof typeof associations> = ReturnType<
  Parameters<typeof app.model<M, string, string, string>>[1]
>;

const associations = app.concern((m) => ({
  User: { posts: m.hasMany("Post", { dependent: "destroy" }), profile: m.hasOne("Profile", { dependent: "destroy" }) },
  Profile: { user: m.belongsTo("User") },
  Post: {
    author: m.belongsTo("User"),
    comments: m.hasMany("Comment", { as: "subject", dependent: "destroy" }),
    taggings: m.hasMany("Tagging", { dependent: "destroy" }),
    tags: m.hasMany("Tag", { through: "taggings" }),
    readers: m.hasAndBelongsToMany("User"),
  },
  Photo: { comments: m.hasMany("Comment", { as: "subject", dependent: "destroy" }) },
  Comment: { subject: m.belongsToPolymorphic({ counterCache: true, optional: false }) },
  Tag: { taggings: m.hasMany("Tagging", { dependent: "destroy" }), posts: m.hasMany("Post", { through: "taggings" }) },
  Tagging: { post: m.belongsTo("Post"), tag: m.belongsTo("Tag") },
}));

/** The blog's models, with what a test adds to them. */
export function blog(added: { [M in keyof typeof associations]?: Options<M> } = {}) {
  return (Object.keys(associations) as "Post"[]).map((name) =>
    app.model(name, () => ({ ...added[name], associations: { ...associations[name], ...added[name]?.associations } })),
  );
}

/** The macros, for the associations that a test adds. */
export const m = app.concern((macros) => macros);
