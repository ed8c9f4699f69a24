import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { app, blog, fixtures, m } from "./blog.js";
import { createStore, id } from "./support.js";

describe("on a blog", async () => {
  const store = await createStore(app, fixtures);
  const { rows, changedBy } = store;

  test("a cascade takes descendants and links, and nothing of another owner", async () => {
    const api = await store.serve(blog());
    expect(await changedBy(() => api.write("deleteUser(id: 1) { count }"))).toEqual([
      ...["-comments 1", "-comments 2", "-comments 3", "-posts 1", "-posts 2", "-posts_users 1", "-profiles 1"],
      ...["-taggings 1", "-taggings 2", "-taggings 3", "-users 1"],
    ]);
  });

  test("a restriction names the association, and sees only the rows in its scope", async () => {
    const live = m.hasMany("Post", { where: { published: { eq: true } }, dependent: "restrict" });
    const api = await store.serve([
      app.model("User", () => ({ associations: { live, posts: m.hasMany("Post", { dependent: "nullify" }) } })),
    ]);
    await store.sql("update posts set published = true where id = 1");
    expect(await api.refusal("deleteUser(id: 1) { count }")).toMatchObject({
      code: "RESTRICTED",
      message: expect.stringContaining("live"),
    });
    expect(await changedBy(() => api.write("deleteUser(id: 2) { count }"))).toEqual(["~posts 3", "-users 2"]);
  });

  describe("a tag whose last tagging goes", async () => {
    const api = await store.serve(
      blog({ Tagging: { associations: { tag: m.belongsTo("Tag", { orphans: "destroy" }) } } }),
    );

    test.each([
      "deleteTagging(id: 2)",
      "deletePost(id: 1)",
      "updatePost(id: 1, input: { tags: { set: [] } })",
      "updatePost(id: 1, input: { tags: { delete: [{ id: 2 }] } })",
      "updateTagging(id: 2, input: { tagId: 3 })",
      "deleteTag(id: 2)",
    ])("is destroyed by %s", async (field) => {
      await api.write(`${field} { __typename }`);
      expect(await rows("select name from tags order by id")).toEqual(["bread", "travel"]);
    });

    test("stays when the same write tags with it again", async () => {
      await api.write("updatePost(id: 1, input: { tags: { disconnect: [{ id: 2 }], connect: [{ id: 2 }] } }) { id }");
      expect(await rows("select tag_id from taggings where post_id = 1 order by 1")).toEqual(["1", "2"]);
    });

    test("is destroyed once when several go together", async () => {
      expect(await api.write("deletePosts(where: { id: { lt: 3 } }) { count }")).toEqual({ count: 2 });
      expect(await rows("select name from tags")).toEqual(["travel"]);
    });
  });
});

describe("in a tree", async () => {
  const nodes = pgTable("nodes", {
    id: id(),
    type: text(),
    parentId: integer().references(() => nodes.id),
    twinId: integer(),
  });
  const notes = pgTable("notes", { id: id(), nodeId: integer() });
  const app = defineApp({ tables: { Node: nodes, Note: notes }, subtypes: { Folder: "Node" }, casing: "snake_case" });
  const store = await createStore(
    app,
    `insert into nodes values (1, null, null, null), (2, 'Folder', 1, null), (3, null, 2, null), (4, null, 3, null),
       (5, null, null, 6), (6, null, null, 7), (7, null, null, 5);
     insert into notes values (1, 1), (2, 2);`,
  );
  const deleted: number[] = [];
  const api = await store.serve([
    app.model("Node", (m) => ({
      associations: {
        children: m.hasMany("Node", { foreignKey: "parentId", dependent: "destroy" }),
        twin: m.belongsTo("Node", { dependent: "destroy" }),
      },
      callbacks: { afterDelete: ({ row }) => deleted.push(row.id) },
    })),
    app.model("Folder", (m) => ({
      associations: { notes: m.hasMany("Note", { foreignKey: "nodeId", dependent: "deleteAll" }) },
    })),
  ]);

  test("each row follows the dependents of its own type", async () => {
    await api.write("deleteNode(id: 1) { count }");
    expect(deleted.splice(0)).toEqual([4, 3, 2, 1]);
    expect(await store.rows("select id from notes")).toEqual(["1"]);
  });

  test("a row that a scope makes a subtype is validated as one", async () => {
    const typed = await store.serve([
      app.model("Node", (m) => ({
        associations: { folders: m.hasMany("Node", { foreignKey: "parentId", where: { type: { eq: "Folder" } } }) },
      })),
      app.model("Folder", () => ({ validates: { twinId: { absence: true } } })),
    ]);
    expect(await typed.issues("updateNode(id: 1, input: { folders: { create: [{}, { twinId: 1 }] } }) { id }")).toEqual(
      ["input.folders.create.1.twinId present"],
    );
  });

  test("a bulk delete of a row and its grandparent satisfies the foreign keys between them", async () => {
    expect(await api.write("deleteNodes(where: { id: { in: [1, 3] } }) { count }")).toEqual({ count: 2 });
    expect(deleted.splice(0).sort()).toEqual([1, 2, 3, 4]);
  });

  test("a ring of parents is destroyed once round", async () => {
    await api.write("deleteNode(id: 6) { count }");
    expect(deleted.splice(0).sort()).toEqual([5, 6, 7]);
  });
});
