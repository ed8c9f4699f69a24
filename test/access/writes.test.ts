import { boolean, integer, pgTable, text, varchar } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import type { Headers } from "../support/api.js";
import { createStore, id, time } from "../writing/support.js";
import { admin, admins, ann, bob, type Context, context } from "./support.js";

const owned = () => ({ id: id(), ownerId: integer(), open: boolean().notNull().default(true) });
const app = defineApp({
  tables: {
    Post: pgTable("posts", {
      ...owned(),
      slug: varchar().unique(),
      title: text(),
      categoryId: integer(),
      commentsCount: integer().notNull().default(0),
      updatedAt: time(),
    }),
    Comment: pgTable("comments", { ...owned(), postId: integer(), body: text() }),
    Note: pgTable("notes", { ...owned(), postId: integer() }),
    Cover: pgTable("covers", { ...owned(), postId: integer() }),
    Category: pgTable("categories", owned()),
    Tag: pgTable("tags", { ...owned(), name: text().unique() }),
    Tagging: pgTable("taggings", { ...owned(), postId: integer(), tagId: integer() }),
    Label: pgTable("labels", owned()),
  },
  joinTables: [pgTable("labels_posts", { postId: integer(), labelId: integer() })],
  casing: "snake_case",
  context,
  access: {
    read: ({ viewer, isAdmin }) => isAdmin || { OR: [{ open: { eq: true } }, { ownerId: { eq: viewer } }] },
    write: ({ viewer, isAdmin }) => isAdmin || { ownerId: { eq: viewer } },
  },
});

// In every table Ann owns row 1. Bob owns rows 2 and 3, and she can read 2 alone.
const trio = (table: string, columns = "", ...values: string[]) =>
  `insert into ${table} (id, owner_id, open${columns}) values
     (1, 1, true${values[0] ?? ""}), (2, 2, true${values[1] ?? ""}), (3, 2, false${values[2] ?? ""});`;
const store = await createStore(
  app,
  trio("posts", ", slug, title", ", 'a', 'A'", ", 'b', 'B'", ", 'c', 'C'") +
    trio("tags", ", name", ", 'a'", ", 'b'", ", 'c'") +
    ["comments", "notes", "covers", "categories", "labels"].map((table) => trio(table)).join(""),
);

const committed: unknown[] = [];
const ownPost = ({ viewer }: Context) => ({ post: { ownerId: { eq: viewer } } });
const api = await store.serve([
  app.model("Post", (m) => ({
    associations: {
      category: m.belongsTo("Category", { orphans: "destroy" }),
      comments: m.hasMany("Comment"),
      notes: m.hasMany("Note", { dependent: "destroy" }),
      cover: m.hasOne("Cover"),
      taggings: m.hasMany("Tagging"),
      tags: m.hasMany("Tag", { through: "taggings" }),
      labels: m.hasAndBelongsToMany("Label"),
    },
    validates: { title: { uniqueness: true, allowNull: true } },
    callbacks: { afterCommit: ({ row }) => committed.push(row.id) },
  })),
  app.model("Comment", (m) => ({ associations: { post: m.belongsTo("Post", { counterCache: true, touch: true }) } })),
  app.model("Tagging", (m) => ({
    associations: { post: m.belongsTo("Post"), tag: m.belongsTo("Tag") },
    access: { create: ownPost, update: admins, delete: ({ viewer }) => ({ ownerId: { in: [viewer] } }) },
  })),
  app.model("Cover", () => ({ access: { create: true } })),
]);

const refused = async (fields: string, headers: Headers = ann) => {
  const { code, message, fault } = await api.refusal(fields, {}, headers);
  return `${code} ${fault ?? message}`;
};
const changes = (fields: string, headers: Headers = ann) => store.changedBy(() => api.write(fields, {}, headers));
const post = (input: string, id = 1) => `updatePost(id: ${id}, input: { ${input} }) { id }`;
const mayNot = (deed: string) => `FORBIDDEN The caller may not ${deed}.`;
const give = (table: string, ids: string) => store.sql(`update ${table} set post_id = 1 where id in (${ids})`);

describe("a row", () => {
  test("must meet the rule once it is created, or leaves no trace", async () => {
    expect(await changes("createPost(input: { ownerId: 1 }) { id }")).toEqual(["+posts 100"]);
    committed.length = 0;
    expect(await refused("createPost(input: { ownerId: 2 }) { id }")).toBe(mayNot("create this Post"));
    expect(await refused("createPosts(inputs: [{ ownerId: 1 }, {}]) { count }")).toBe(mayNot("create this Post"));
    expect(committed).toEqual([]);
  });

  test("must meet the rule before and after an update, so it can be neither taken nor given away", async () => {
    expect(await changes(post('title: "new"'))).toEqual(["~posts 1"]);
    expect(await refused(post("ownerId: 1", 2))).toBe(mayNot("update this Post"));
    expect(await refused(post("ownerId: 2"))).toBe(mayNot("update this Post"));
    expect(await refused(post("", 2))).toBe(mayNot("update this Post"));
  });

  test("that is hidden is as one that is missing", async () => {
    for (const write of [(id: number) => post('title: "x"', id), (id: number) => `deletePost(id: ${id}) { count }`]) {
      expect(await refused(write(3))).toMatch(/^NOT_FOUND/);
      expect(await refused(write(3))).toBe(await refused(write(404)));
    }
    expect(await refused("deletePost(id: 2) { count }")).toBe(mayNot("delete this Post"));
  });

  test("that the caller could not read back is written only by a bulk mutation", async () => {
    expect(await refused("createCover(input: { open: false }) { id }")).toBe(
      "FORBIDDEN The caller may not read this Cover once it is written, so nothing was stored. The bulk mutations write without reading.",
    );
    const batch = await api.write("createCovers(inputs: [{ open: false }, { open: true }]) { count nodes { open } }");
    expect(batch).toEqual({ count: 2, nodes: [{ open: true }] });
  });

  test("is validated against all rows", async () => {
    const { issues } = await api.refusal(post('title: "C"'), {}, ann);
    expect(issues).toMatchObject([{ path: ["input", "title"], code: "taken" }]);
  });
});

test("a bulk write passes over hidden rows, and fails whole on one that the caller may only read", async () => {
  expect(await api.write("updateTags(where: { id: { ne: 2 } }, input: { open: true }) { count }", {}, ann)).toEqual({
    count: 1,
  });
  expect(await refused("updateTags(where: { id: { gt: 0 } }, input: { open: true }) { count }")).toBe(
    mayNot("update this Tag"),
  );
  expect(await refused("deleteTags(where: { id: { gt: 0 } }) { count }")).toBe(mayNot("delete this Tag"));
  expect(await changes("deleteTags(where: { id: { ne: 2 } }) { count }")).toEqual(["-tags 1"]);
});

describe("a parent", () => {
  test("must be readable, whether it is named by `connect` or by its key", async () => {
    const comment = (input: string) => `createComment(input: { ownerId: 1, ${input} }) { id }`;
    for (const link of [(id: number) => `postId: ${id}`, (id: number) => `post: { connect: { id: ${id} } }`]) {
      expect(await refused(comment(link(3)))).toMatch(/^NOT_FOUND/);
      expect(await refused(comment(link(3)))).toBe(await refused(comment(link(404))));
    }
  });

  test("is counted and touched with no grant", async () => {
    await api.write("createComment(input: { ownerId: 1, postId: 2 }) { id }", {}, ann);
    expect(await store.rows("select comments_count, updated_at > '2001-01-01' from posts where id = 2")).toEqual([
      "1 t",
    ]);
  });

  test("needs its own grant to be created, updated or deleted through a child", async () => {
    await store.sql("update comments set post_id = 2 where id = 1");
    const comment = (input: string) => refused(`updateComment(id: 1, input: { post: { ${input} } }) { id }`);
    expect(await comment("create: { ownerId: 2 }")).toBe(mayNot("create this Post"));
    expect(await comment('update: { title: "x" }')).toBe(mayNot("update this Post"));
    expect(await comment("delete: true")).toBe(mayNot("delete this Post"));
    await store.sql("update comments set post_id = 3 where id = 1");
    for (const input of ['update: { title: "x" }', "delete: true"]) expect(await comment(input)).toMatch(/^NOT_FOUND/);
  });

  test("goes as an orphan with no grant after a delete, but not after a move", async () => {
    await api.write(post("categoryId: 2"), {}, ann);
    expect(await refused(post("categoryId: 1"))).toBe(mayNot("delete this Category"));
    expect(await changes("deletePost(id: 1) { count }")).toEqual(["-categories 2", "-posts 1"]);
  });
});

describe("a child", () => {
  test("needs its own grant to be created, updated or deleted", async () => {
    await give("comments", "2");
    expect(await refused(post("comments: { create: [{ ownerId: 2 }] }"))).toBe(mayNot("create this Comment"));
    expect(await refused(post('comments: { update: [{ key: { id: 2 }, input: { body: "x" } }] }'))).toBe(
      mayNot("update this Comment"),
    );
    expect(await refused(post("comments: { delete: [{ id: 2 }] }"))).toBe(mayNot("delete this Comment"));
  });

  test("needs its update grant to be connected", async () => {
    for (const verb of [
      "connect: [{ id: 2 }]",
      "set: [{ id: 2 }]",
      "connectOrCreate: [{ key: { id: 2 }, create: {} }]",
    ])
      expect(await refused(post(`comments: { ${verb} }`)), verb).toBe(mayNot("update this Comment"));
    expect(await changes(post("notes: { connect: [{ id: 1 }] }"))).toEqual(["~notes 1"]);
  });

  test("needs its update grant to be let go, or its delete grant where that destroys it", async () => {
    await Promise.all([give("comments", "2"), give("notes", "2"), give("covers", "2")]);
    for (const verb of ["disconnect: [{ id: 2 }]", "set: []"]) {
      expect(await refused(post(`comments: { ${verb} }`))).toBe(mayNot("update this Comment"));
      expect(await refused(post(`notes: { ${verb} }`))).toBe(mayNot("delete this Note"));
    }
    for (const cover of ["null", "{ disconnect: true }", "{ connect: { id: 1 } }", "{ create: {} }"])
      expect(await refused(post(`cover: ${cover}`)), cover).toBe(mayNot("update this Cover"));
  });

  test("that is hidden is not found by any verb", async () => {
    await give("comments", "3");
    for (const verb of ["connect", "disconnect", "set", "delete"]) {
      const naming = (id: number) => refused(post(`comments: { ${verb}: [{ id: ${id} }] }`));
      expect(await naming(3), verb).toBe(await naming(404));
    }
    expect(await refused(post("comments: { update: [{ key: { id: 3 }, input: {} }] }"))).toMatch(/^NOT_FOUND/);
  });

  test("that is hidden is left alone by `set` and by a replacement", async () => {
    await Promise.all([give("notes", "1, 3"), give("covers", "3")]);
    expect(await changes(post("notes: { set: [] }"))).toEqual(["-notes 1"]);
    expect(await changes(post("cover: { connect: { id: 1 } }"))).toEqual(["~covers 1"]);
  });

  test("goes with no grant in the cascade of a permitted delete, hidden or not", async () => {
    await give("notes", "2, 3");
    expect(await changes("deletePost(id: 1) { count }")).toEqual(["-notes 2", "-notes 3", "-posts 1"]);
  });
});

describe("a many-to-many", () => {
  const link = (rows: string) => store.sql(`insert into taggings (id, owner_id, open, post_id, tag_id) values ${rows}`);

  test("with a join model follows that model's rules, and needs only to read the target", async () => {
    expect(await changes(post("tags: { connect: [{ id: 2 }] }"))).toEqual(["+taggings 100"]);
    expect(await refused(post("tags: { connect: [{ id: 3 }] }"))).toMatch(/^NOT_FOUND/);
    expect(await refused(post("tags: { connect: [{ id: 1 }] }"), admin)).toBe(mayNot("create this Tagging"));
    expect(await refused(post("tags: { disconnect: [{ id: 2 }] }"))).toBe(mayNot("delete this Tagging"));
  });

  test("keeps through `set` the links whose join row or target is hidden", async () => {
    await link("(1, 1, true, 1, 1), (2, 2, false, 1, 2), (3, 1, true, 1, 3)");
    expect(await changes(post("tags: { set: [] }"))).toEqual(["-taggings 1"]);
  });

  test("needs the target's grant to delete the target", async () => {
    await link("(1, 1, true, 1, 2)");
    expect(await refused(post("tags: { delete: [{ id: 2 }] }"))).toBe(mayNot("delete this Tag"));
  });

  test("with no join model needs to update the owner and read the target", async () => {
    await store.sql("insert into labels_posts values (1, 3)");
    await api.write(post("labels: { set: [{ id: 2 }] }"), {}, ann);
    expect(await store.rows("select label_id from labels_posts order by 1")).toEqual(["2", "3"]);
    expect(await refused(post("labels: { connect: [{ id: 3 }] }"))).toMatch(/^NOT_FOUND/);
    expect(await refused(post("labels: { set: [] }"), bob)).toBe(mayNot("update this Post"));
  });
});

describe("a key that may be new", () => {
  const upsert = (slug: string, ownerId = 1) =>
    `upsertPost(key: { slug: "${slug}" }, create: { ownerId: ${ownerId} }, update: { title: "x" }) { id }`;

  test("needs the grant for whichever write it comes to", async () => {
    expect(await changes(upsert("a"))).toEqual(["~posts 1"]);
    expect(await refused(upsert("b"))).toBe(mayNot("update this Post"));
    expect(await changes(upsert("d"))).toEqual(["+posts 100"]);
    expect(await refused(upsert("e", 2))).toBe(mayNot("create this Post"));
  });

  test("is taken where its row is hidden, and that row stays as it is", async () => {
    expect(await refused(upsert("c"))).toBe("RECORD_INVALID Nothing was stored: create.slug has already been taken.");
    const tag = post('tags: { connectOrCreate: [{ key: { name: "c" }, create: { ownerId: 1 } }] }');
    expect((await api.refusal(tag, {}, ann)).issues).toMatchObject([
      { path: ["input", "tags", "connectOrCreate", 0, "create", "name"], code: "taken" },
    ]);
  });
});
