import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createStore, id, time, trigger } from "./support.js";

const users = pgTable("users", { id: id(), name: text(), email: text(), mark: text(), postsCount: integer() });
const posts = pgTable("posts", { id: id(), userId: integer(), status: text(), updatedAt: time() });
const comments = pgTable("comments", { id: id(), postId: integer() });
const app = defineApp({ tables: { User: users, Post: posts, Comment: comments }, casing: "snake_case" });
const ROWS = `insert into users values (1, 'Ann', 'a@b', 'verified', 1), (2, 'Bo', 'b@b', 'verified', 0);
  insert into posts values (1, 1, 'draft'); insert into comments values (1, 1);`;

describe("a write that does not wait for its answers", async () => {
  const store = await createStore(app, ROWS);

  test("still runs a validation of an association that has a condition", async () => {
    const api = await store.serve([
      app.model("Post", (m) => ({
        associations: { comments: m.hasMany("Comment") },
        validates: { comments: { presence: true, if: (post) => post.status === "published" } },
      })),
    ]);
    expect(await api.issues('createPost(input: { status: "published" }) { id }')).toEqual(["input.comments blank"]);
  });

  test("is made once where a touch ends at a row that has a counted parent", async () => {
    const api = await store.serve([
      app.model("Post", (m) => ({ associations: { user: m.belongsTo("User", { counterCache: true }) } })),
      app.model("Comment", (m) => ({ associations: { post: m.belongsTo("Post", { touch: true }) } })),
    ]);
    const create = async () => Number((await api.write("createComment(input: { postId: 1 }) { id }")).id);
    const first = await create();
    expect(await create()).toBe(first + 1);
  });
});

describe("a trigger for one column", async () => {
  const after = trigger("unverify", "before update of email on users", "new.mark = null; return new;");
  const store = await createStore(app, ROWS, { after });
  const api = await store.serve([]);

  test.each([
    'updateUser(id: 1, input: { name: "Cy", email: "a@b" }) { id }',
    'updateUsers(where: { id: { eq: 1 } }, input: { name: "Cy", email: "a@b" }) { count }',
    'upsertUser(key: { id: 1 }, create: {}, update: { name: "Cy", email: "a@b" }) { id }',
  ])("does not fire for a value that stays, in %s", async (field) => {
    await api.write(field);
    expect(await store.rows("select name, mark from users where id = 1")).toEqual(["Cy verified"]);
  });

  test("fires for a value that changes", async () => {
    expect(await api.write('updateUser(id: 1, input: { name: "Cy", email: "c@b" }) { mark }')).toEqual({ mark: null });
  });
});

describe("a delete that a trigger refuses", async () => {
  const store = await createStore(app, ROWS, { after: trigger("keep", "before delete on posts", "return null;") });
  const api = await store.serve([
    app.model("Post", (m) => ({ associations: { comments: m.hasMany("Comment", { dependent: "destroy" }) } })),
  ]);

  test("keeps its dependents even if the request has updated the row", async () => {
    const fields = 'updatePost(id: 1, input: { status: "old" }) { id } deletePost(id: 1) { count }';
    expect(await api.refusal(fields)).toMatchObject({ code: "RESTRICTED" });
  });
});

describe("a row that a write takes out of its view", async () => {
  const after = "alter table users rename to people; create view users as select * from people where mark is not null";
  const store = await createStore(app, ROWS, { after });

  test("is still held to its rule", async () => {
    const api = await store.serve([
      ...(["Post", "Comment"] as const).map((name) => app.model(name, () => ({ access: { read: true } }))),

      app.model("User", () => ({ access: { read: true, write: () => ({ name: { eq: "Ann" } }) } })),
    ]);
    const field = 'updateUsers(where: { id: { eq: 1 } }, input: { name: "Cy", mark: null }) { count }';
    expect((await api.error(`mutation { ${field} }`)).code).toBe("FORBIDDEN");
  });
});
