import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    User: tables.users,
    Post: tables.posts,
    Photo: tables.photos,
    Comment: tables.comments,
  },
});

const User = app.model("User", (m) => ({
  associations: {
    posts: m.hasMany("Post", { dependent: "restrict" }),
    comments: m.hasMany("Comment", { dependent: "nullify" }),
  },
}));

const Post = app.model("Post", (m) => ({
  associations: {
    author: m.belongsTo("User"),
    comments: m.hasMany("Comment", { as: "commentable", dependent: "destroy" }),
  },
  validates: { title: { presence: true } },
}));

const Photo = app.model("Photo", (m) => ({
  associations: { comments: m.hasMany("Comment", { as: "commentable", dependent: "destroy" }) },
}));

const Comment = app.model("Comment", (m) => ({
  associations: {
    author: m.belongsTo("User"),
    commentable: m.belongsToPolymorphic({ touch: true, counterCache: true }),
  },
  validates: { body: { presence: true } },
}));

export default app.schema([User, Post, Photo, Comment]);
