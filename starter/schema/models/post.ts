import { app } from "../app.js";
import { inDevelopment } from "../rules.js";

export const Post = app.model("Post", (m) => ({
  associations: { author: m.belongsTo("User") },
  validates: { title: { presence: true } },
  access: { read: true, write: inDevelopment },
}));
