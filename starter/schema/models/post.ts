import { app } from "../app.js";

export const Post = app.model("Post", (m) => ({
  associations: { author: m.belongsTo("User") },
  validates: { title: { presence: true } },
}));
