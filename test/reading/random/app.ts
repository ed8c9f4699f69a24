import { boolean, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";

// No foreign key is enforced, so random rows hold dangling links too.
const id = () => integer().primaryKey();

export const tables = {
  users: pgTable("users", {
    id: id(),
    name: text(),
    score: integer(),
    language: text(),
    banned: boolean().notNull(),
    mentorId: integer(),
  }),
  profiles: pgTable("profiles", { userId: id(), bio: text() }),
  posts: pgTable("posts", {
    id: id(),
    type: text(),
    authorId: integer(),
    title: text(),
    score: integer(),
    status: integer().notNull(),
    language: text(),
    details: jsonb(),
    notes: jsonb(),
  }),
  photos: pgTable("photos", { id: id(), authorId: integer(), title: text(), score: integer() }),
  comments: pgTable("comments", {
    id: id(),
    authorId: integer(),
    commentableType: text(),
    commentableId: text(),
    score: integer(),
  }),
  tags: pgTable("tags", { id: id(), name: text().notNull() }),
  taggings: pgTable("taggings", {
    id: id(),
    tagId: integer(),
    taggableType: integer(),
    taggableId: integer(),
    position: integer(),
  }),
  posts_users: pgTable("posts_users", { postId: integer(), userId: integer() }),
  editions: pgTable("editions", { postId: integer().notNull(), number: integer().notNull(), title: text() }, (t) => [
    primaryKey({ columns: [t.postId, t.number] }),
  ]),
  prints: pgTable("prints", { id: id(), postId: integer(), editionNumber: integer(), score: integer() }),
};

const app = defineApp({
  tables: {
    User: tables.users,
    Profile: tables.profiles,
    Post: tables.posts,
    Photo: tables.photos,
    Comment: tables.comments,
    Tag: tables.tags,
    Tagging: tables.taggings,
    Edition: tables.editions,
    Print: tables.prints,
  },
  joinTables: [tables.posts_users],
  subtypes: { Article: "Post", Question: "Post", Poll: "Question" },
  documents: { Note: { body: text(), score: integer(), authorId: integer() } },
  enums: { Post: { status: { draft: 2, live: 0, retired: 1 } } },
  context: ({ headers }) => ({ language: headers.get("accept-language") ?? "" }),
});

const User = app.model("User", (m) => ({
  defaultScope: { where: { banned: { eq: false } } },
  associations: {
    mentor: m.belongsTo("User"),
    pupils: m.hasMany("User", { foreignKey: "mentorId" }),
    allPupils: m.hasMany("User", { foreignKey: "mentorId", unscope: true }),
    profile: m.hasOne("Profile"),
    posts: m.hasMany("Post", { foreignKey: "authorId" }),
    questions: m.hasMany("Question", { foreignKey: "authorId" }),
    photos: m.hasMany("Photo", { foreignKey: "authorId" }),
    comments: m.hasMany("Comment", { foreignKey: "authorId" }),
    topPosts: m.hasMany("Post", { foreignKey: "authorId", orderBy: [{ score: "DESC_NULLS_LAST" }], limit: 2 }),
    firstLivePost: m.hasOne("Post", { foreignKey: "authorId", where: { live: true }, orderBy: [{ title: "ASC" }] }),
    nativePosts: m.hasMany("Post", { foreignKey: "authorId", where: { language: { eq: m.owner("language") } } }),
    readablePosts: m.hasMany("Post", {
      foreignKey: "authorId",
      where: ({ language }) => ({ language: { eq: language } }),
    }),
    editedArticles: m.hasMany("Article", { foreignKey: { column: "details", path: ["editor"] } }),
    bookmarks: m.hasAndBelongsToMany("Post"),
    replies: m.hasMany("Comment", { through: "posts", source: "comments" }),
    repliers: m.hasMany("User", { through: "replies", source: "author" }),
    topReplies: m.hasMany("Comment", { through: "topPosts", source: "comments" }),
    discussed: m.hasMany({ through: "comments", source: "commentable" }),
    discussedPhotos: m.hasMany("Photo", { through: "comments", source: "commentable" }),
    tags: m.hasMany("Tag", { through: ["posts", "photos"] }),
    prints: m.hasMany("Print", { through: "posts" }),
    notes: m.hasMany("Note", { through: "bookmarks" }),
    topNotes: m.hasMany("Note", { through: "topPosts", source: "notes", limit: 3 }),
    annotators: m.hasMany("User", { through: "topNotes", source: "author" }),
  },
}));

const Profile = app.model("Profile", (m) => ({ associations: { user: m.belongsTo("User") } }));

const published = app.concern((m) => ({
  author: m.belongsTo("User"),
  comments: m.hasMany("Comment", { as: "commentable" }),
  taggings: m.hasMany("Tagging", { as: "taggable", orderBy: [{ position: "ASC" }] }),
  tags: m.hasMany("Tag", { through: "taggings" }),
}));

const Post = app.model("Post", (m) => ({
  associations: {
    ...published,
    readers: m.hasAndBelongsToMany("User", { orderBy: [{ name: "DESC" }] }),
    profile: m.hasOne("Profile", { through: "author" }),
    editions: m.hasMany("Edition"),
    prints: m.hasMany("Print", { through: "editions" }),
    notes: m.embedsMany("Note"),
  },
  delegate: { authorName: { to: "author", field: "name" } },
  scopes: {
    live: { status: { eq: "live" } },
    above: m.scope("score", (score) => ({ score: { gt: score } })),
  },
}));

const Article = app.model("Article", (m) => ({
  associations: { editor: m.belongsTo("User", { foreignKey: { column: "details", path: ["editor"] } }) },
}));

const Photo = app.model("Photo", () => ({ associations: published, defaultScope: { orderBy: [{ score: "DESC" }] } }));

const Note = app.model("Note", (m) => ({ associations: { author: m.belongsTo("User") } }));

const Comment = app.model("Comment", (m) => ({
  associations: {
    author: m.belongsTo("User"),
    commentable: m.belongsToPolymorphic(),
    subjectAuthor: m.hasOne("User", { through: "commentable", source: "author" }),
  },
  delegate: { title: { to: "commentable" } },
}));

const Tag = app.model("Tag", (m) => ({
  associations: {
    taggings: m.hasMany("Tagging", { orderBy: [{ position: "DESC" }] }),
    taggables: m.hasMany({ through: "taggings" }),
    firstTaggables: m.hasMany({ through: "taggings", source: "taggable", limit: 2 }),
    leadingPosts: m.hasMany("Post", { through: "taggings", source: "taggable", joinWhere: { position: { lte: 1 } } }),
  },
}));

const Tagging = app.model("Tagging", (m) => ({
  associations: { tag: m.belongsTo("Tag"), taggable: m.belongsToPolymorphic({ storedAs: { Post: [1, 3], Photo: 2 } }) },
}));

const Edition = app.model("Edition", (m) => ({
  associations: { post: m.belongsTo("Post"), prints: m.hasMany("Print", { foreignKey: ["postId", "editionNumber"] }) },
}));

const Print = app.model("Print", (m) => ({
  associations: { edition: m.belongsTo("Edition", { foreignKey: ["postId", "editionNumber"] }) },
}));

export default app.schema([User, Profile, Post, Article, Photo, Note, Comment, Tag, Tagging, Edition, Print]);
