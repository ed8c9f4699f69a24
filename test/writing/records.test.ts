import { eq, sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import type { Json } from "../support/api.js";
import { engines } from "../support/database.js";
import { app, blog, fixtures } from "./blog.js";
import { createStore, times } from "./support.js";

const { Tag: tags } = app.schema([]).app.tables as Json;
const codeOf = (write: Promise<unknown>) => write.then(String, (error) => error.extensions?.code ?? error.message);

describe.each(engines)("on %s", async (engine) => {
  const store = await createStore(app, fixtures, { engine });
  const validated = blog({ Comment: { validates: { body: { presence: true } } } });
  const api = await store.serve(validated);
  const tagNames = () => store.rows("select name from tags where id >= 100 order by id");

  /** Serves `work` as a custom mutation, and as a custom query. */
  const custom = (work: (tools: Json) => unknown, type = "JSON") => {
    const fields = { work: (_: unknown, __: unknown, tools: Json) => work(tools) };
    const typeDefs = `extend type Mutation { work: ${type} } extend type Query { work: ${type} }`;
    return store.serve([...validated, app.extend({ typeDefs, resolvers: { Mutation: fields, Query: fields } })]);
  };

  test("every method takes and gives rows as Drizzle types them", () =>
    api.run(async ({ records: { Post, Tag } }) => {
      const post = await Post.create({ title: "Oats", authorId: 1, keywords: ["a"], tags: { connect: [{ id: 1 }] } });
      const now = expect.any(Date);
      expect(post).toEqual({
        ...{ id: 100, title: "Oats", authorId: 1, keywords: ["a"], published: false, commentsCount: 0 },
        ...{ createdAt: now, updatedAt: now },
      });
      expect(await Post.find({ id: 100 })).toEqual(post);
      expect(await Post.update({ id: 100 }, { comments: { create: [{ body: "e" }] } })).toMatchObject({
        commentsCount: 1,
      });
      expect(await Post.updateMany({ tags: { some: { id: { eq: 1 } } } }, { published: true })).toMatchObject(
        [1, 2, 100].map((id) => ({ id, published: true })),
      );
      expect(await Tag.createMany([{ name: "b" }, { name: "a" }])).toEqual([
        { id: 100, name: "b" },
        { id: 101, name: "a" },
      ]);
      expect(await Tag.upsert({ name: "a" }, { name: "a" }, { name: "c" })).toEqual({ id: 101, name: "c" });
      expect(await Tag.upsert({ name: "a" }, { name: "a" }, { name: "c" })).toEqual({ id: 102, name: "a" });
      expect(await Tag.delete({ name: "a" })).toBeUndefined();
      expect(await Tag.deleteMany({ id: { gte: 100 } })).toBe(2);
      expect(await Tag.list({ orderBy: [{ name: "DESC" }], limit: 1 })).toEqual([{ id: 3, name: "travel" }]);
      expect(await Tag.count()).toBe(3);
    }));

  test("server code may set what clients may not", async () => {
    const guarded = await store.serve(
      blog({ Post: { fields: { published: { readonly: true }, keywords: { hidden: true } } } }),
    );
    await guarded.run(async ({ records }) => {
      await records.Post.update({ id: 3 }, { published: true, keywords: ["a"] });
      await records.Comment.create({ id: 50, body: "e", subjectType: "Post", subjectId: 3 });
    });
    expect(await store.rows("select published, keywords, comments_count from posts where id = 3")).toEqual(["t {a} 1"]);
  });

  test("a mistaken call is refused, and says what is wrong", () =>
    api.run(async ({ records: { Post, Comment } }: Json) => {
      await expect(Post.create({ titel: "x" })).rejects.toThrow(/titel/);
      await expect(Post.create({ title: "x", tags: { conect: [] } })).rejects.toThrow(/conect/);
      await expect(Post.create({ title: "x", tags: [{ id: 1 }] })).rejects.toThrow(/tags/);
      await expect(Post.create({ title: "x", published: "maybe" })).rejects.toThrow(/published/);
      await expect(Post.update({ id: undefined }, {})).rejects.toThrow(/key.id/);
      await expect(Post.deleteMany({ id: { gt: 0 }, title: { eq: undefined } })).rejects.toThrow(/undefined/);
      expect(await codeOf(Post.delete({ id: 9 }))).toBe("NOT_FOUND");
      expect(await codeOf(Comment.create({ body: "e", subjectType: "Photo", subjectId: 3 }))).toBe("NOT_FOUND");
      expect(await Post.count()).toBe(3);
    }));

  test("a write that fails leaves nothing, and the transaction goes on", async () => {
    const committed: string[] = [];
    const callbacks = { afterCommit: ({ row }: Json) => committed.push(row.name) };
    const noting = await store.serve(
      blog({ Tag: { callbacks }, Comment: { validate: ({ invalid }) => invalid(null, "no") } }),
    );
    await noting.run(async ({ records: { Post, Tag } }) => {
      await Tag.create({ name: "before" });
      const nested = { title: "x", tags: { create: [{ name: "lost" }] }, comments: { create: [{ body: "e" }] } };
      expect(await codeOf(Post.create(nested))).toBe("RECORD_INVALID");
      expect(await codeOf(Tag.create({ name: "bread" }))).toBe("RECORD_INVALID");
      await Tag.create({ name: "after" });
    });
    expect(await tagNames()).toEqual(["before", "after"]);
    expect(committed).toEqual(["before", "after"]);
  });

  test("writes that start together each succeed or fail by themselves", async () => {
    const results = await api.run(({ records }) =>
      Promise.allSettled(["a", "bread", "b", "a", "c"].map((name) => records.Tag.create({ name }))),
    );
    expect(results.map(({ status }: Json) => status === "fulfilled")).toEqual([true, false, true, false, true]);
    expect(await tagNames()).toEqual(["a", "b", "c"]);
  });

  test("`db` and `records` see each other's writes, and a failure undoes both", async () => {
    const work = async ({ db, records }: Json) => {
      const before = await records.Tag.find({ id: 1 });
      await db.update(tags).set({ name: "loaf" }).where(eq(tags.id, 1));
      await records.Tag.create({ name: "new" });
      return [before.name, (await records.Tag.find({ id: 1 })).name, await db.$count(tags)];
    };
    const server = await custom(work);
    expect(await server.refusal("work deleteTag(id: 9) { count }")).toMatchObject({ code: "NOT_FOUND" });
    expect(await server.write("work")).toEqual(["bread", "loaf", 4]);
  });

  test("a custom mutation that throws stores nothing, though its field is nullable", async () => {
    const server = await custom(async ({ records }) => {
      await records.Tag.create({ name: "lost" });
      await records.Comment.create({ body: "", subject: { connect: { post: { id: 1 } } } });
    });
    expect(await server.refusal("work")).toMatchObject({ code: "RECORD_INVALID", issues: [{ code: "blank" }] });
  });

  test("a constraint that `db` breaks is a validation error", async () => {
    const server = await custom(({ db }) => db.insert(tags).values({ name: "bread" }));
    expect(await server.refusal("work")).toMatchObject({ code: "RECORD_INVALID", issues: [{ code: "taken" }] });
  });

  test("a failed statement that a resolver swallows still fails the request", async () => {
    const server = await custom(async ({ db, records }) => {
      await records.Tag.create({ name: "lost" });
      return db.execute(sql`select 1 / 0`).catch(() => "fine");
    });
    expect(await server.refusal("work")).toMatchObject({ code: "INTERNAL_SERVER_ERROR" });
  });

  test("a row that a custom mutation returns is shown as it is at the end", async () => {
    const server = await custom(async ({ records }) => {
      const post = await records.Post.find({ id: 3 });
      await records.Post.update({ id: 3 }, { title: "New", comments: { create: [{ body: "e" }] } });
      return post;
    }, "Post");
    expect(await server.write("work { title comments { body } }")).toEqual({ title: "New", comments: [{ body: "e" }] });
  });

  test("an error in a nullable field of a result does not undo the write", async () => {
    const resolvers = { Tag: { broken: () => Promise.reject(new Error("No.")) } };
    const server = await store.serve([
      ...validated,
      app.extend({ typeDefs: "extend type Tag { broken: Int }", resolvers }),
    ]);
    expect(await server.request(`mutation { createTag(input: { name: "kept" }) { name broken } }`)).toMatchObject({
      data: { createTag: { name: "kept", broken: null } },
      errors: [{ path: ["createTag", "broken"] }],
    });
    expect(await tagNames()).toEqual(["kept"]);
  });

  test("a query cannot write", async () => {
    const server = await custom(({ records }) => records.Tag.create({ name: "lost" }));
    expect(await server.error("{ work }")).toMatchObject({ code: "INTERNAL_SERVER_ERROR" });
    expect(server.faults).toMatchObject([{ message: expect.stringContaining("only in a mutation") }]);
    expect(await tagNames()).toEqual([]);
  });

  test("work that outlives a failed mutation stores nothing", async () => {
    let kept: Json;
    const server = await custom((tools) => {
      kept = tools;
      throw new Error("No.");
    });
    await server.refusal("work");
    await expect(kept.db.insert(tags).values({ name: "late" })).rejects.toThrow("The transaction has ended.");
    await expect(kept.records.Tag.create({ name: "late" })).rejects.toThrow("only in a mutation");
    expect(await tagNames()).toEqual([]);
  });

  test("a request may write only so many records, dependents included", async () => {
    const limited = await store.serve(validated, { limits: { recordsWritten: 5 } });
    for (const field of [`createTags(inputs: [${times(6, (n) => `{ name: "${n}" }`)}])`, "deleteUser(id: 1)"]) {
      expect(await limited.refusal(`${field} { count }`)).toMatchObject({
        code: "LIMIT_EXCEEDED",
        message: expect.stringContaining("limits.recordsWritten"),
      });
    }
  });
});
