import { app } from "./app.js";

// Runs once, on the embedded database. Delete .hasmany/ to start again.
export default app.seed(async ({ records }) => {
  await records.User.create({
    name: "Ada",
    posts: { create: [{ title: "Hello, world" }, { title: "Second thoughts" }] },
  });
});
