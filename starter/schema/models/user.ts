import { app } from "../app.js";

export const User = app.model("User", (m) => ({
  associations: { posts: m.hasMany("Post", { dependent: "destroy" }) },
  validates: { name: { presence: true } },
}));
