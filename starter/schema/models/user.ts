import { app } from "../app.js";
import { inDevelopment } from "../rules.js";

export const User = app.model("User", (m) => ({
  associations: { posts: m.hasMany("Post", { dependent: "destroy" }) },
  validates: { name: { presence: true } },
  access: { read: true, write: inDevelopment },
}));
