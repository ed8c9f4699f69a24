import { RequestError } from "hasmany";
import { beforeEach, describe, expect, test } from "vitest";
import type { Json } from "../support/api.js";
import { engines } from "../support/database.js";
import { app, blog, fixtures, m } from "./blog.js";
import { createStore } from "./support.js";

const NAMES = [
  "beforeCreate",
  "afterCreate",
  "beforeUpdate",
  "afterUpdate",
  "beforeDelete",
  "afterDelete",
  "afterCommit",
];

describe.each(engines)("on %s", async (engine) => {
  const store = await createStore(app, fixtures, { engine });
  const seen: Json[] = [];
  beforeEach(() => void seen.splice(0));

  /** Callbacks that note each call, as `"afterCreate Post 100"`. */
  const logged = (model: string, names = NAMES) => ({
    callbacks: Object.fromEntries(
      names.map((name) => [name, ({ row }: Json) => void seen.push(`${name} ${model} ${row.id ?? "new"}`)]),
    ),
  });

  test("a create runs its callbacks around those of its children, and afterCommit last", async () => {
    const api = await store.serve(blog({ Post: logged("Post"), Comment: logged("Comment") }));
    await api.write(`createPost(input: { title: "Oats", comments: { create: [{ body: "e" }] } }) { id }`);
    expect(seen).toEqual([
      "beforeCreate Post new",
      "beforeCreate Comment new",
      "afterCreate Comment 100",
      "afterCreate Post 100",
      "afterCommit Comment 100",
      "afterCommit Post 100",
    ]);
  });

  test("a delete runs its callbacks around those of its dependents", async () => {
    const names = ["beforeDelete", "afterDelete"];
    const api = await store.serve(blog({ Post: logged("Post", names), Comment: logged("Comment", names) }));
    await api.write("deletePost(id: 2) { count }");
    expect(seen).toEqual([
      "beforeDelete Post 2",
      "beforeDelete Comment 3",
      "afterDelete Comment 3",
      "afterDelete Post 2",
    ]);
  });

  test("bulk forms run them for each row", async () => {
    const api = await store.serve(
      blog({ Tag: logged("Tag", ["afterCreate", "afterDelete"]), Post: logged("Post", ["afterUpdate"]) }),
    );
    await api.write(`createTags(inputs: [{ name: "a" }, { name: "b" }]) { count }
      updatePosts(where: { id: { lt: 3 } }, input: { published: true }) { count }
      deleteTags(where: { id: { in: [2, 3] } }) { count }`);
    expect(seen).toEqual([
      ...["afterCreate Tag 100", "afterCreate Tag 101", "afterUpdate Post 1", "afterUpdate Post 2"],
      ...["afterDelete Tag 2", "afterDelete Tag 3"],
    ]);
  });

  test("join rows that set adds and removes run theirs", async () => {
    const api = await store.serve(blog({ Tagging: logged("Tagging", ["afterCreate", "afterDelete"]) }));
    await api.write("updatePost(id: 1, input: { tags: { set: [{ id: 2 }, { id: 3 }] } }) { id }");
    expect(seen).toEqual(["afterDelete Tagging 1", "afterCreate Tagging 100"]);
  });

  test("deleteAll and nullify run none", async () => {
    const api = await store.serve(
      blog({
        User: { associations: { profile: m.hasOne("Profile", { dependent: "nullify" }) } },
        Post: { associations: { comments: m.hasMany("Comment", { as: "subject", dependent: "deleteAll" }) } },
        Profile: logged("Profile"),
        Comment: logged("Comment"),
      }),
    );
    await api.write("deleteUser(id: 1) { count }");
    expect(seen).toEqual([]);
    expect(await store.rows("select body from comments union all select user_id::text from profiles")).toEqual([
      "d",
      "null",
    ]);
  });

  test("a before callback sets values, which the next callback and the validations see", async () => {
    const api = await store.serve(
      blog({
        Post: {
          validates: { title: { presence: true } },
          callbacks: {
            beforeCreate: [
              ({ row, set }) => set({ title: row.title?.replaceAll("!", ""), authorId: 2 }),
              ({ row, context, set }) => set({ keywords: [`${row.title} by ${context.viewer}`] }),
            ],
            beforeUpdate: ({ changes, set }) => changes.title && set({ published: true }),
          },
        },
      }),
    );
    expect(
      await api.write(`createPost(input: { title: "Oats!" }) { title keywords author { name } }`, {}, { viewer: "Bo" }),
    ).toEqual({ title: "Oats", keywords: ["Oats by Bo"], author: { name: "Bo" } });
    expect(await api.issues(`createPost(input: { title: "!" }) { id }`)).toEqual(["input.title blank"]);
    expect(await api.write(`updatePost(id: 1, input: { title: "Rye" }) { published }`)).toEqual({ published: false });
    expect(await api.write(`updatePost(id: 1, input: { title: "Dark" }) { published }`)).toEqual({ published: true });
  });

  test("callbacks get the old and new value of each column that changes", async () => {
    const note = ({ changes }: Json) => void seen.push(changes);
    const api = await store.serve(blog({ Post: { callbacks: { beforeUpdate: note, afterUpdate: note } } }));
    await api.write(
      `updatePost(id: 1, input: { title: "Rye", keywords: ["x"], author: { connect: { name: "Bo" } } }) { id }`,
    );
    const given = { keywords: { from: null, to: ["x"] }, authorId: { from: 1, to: 2 } };
    expect(seen).toEqual([given, { ...given, updatedAt: { from: new Date("2000-01-01"), to: expect.any(Date) } }]);
  });

  test("callbacks get the records that joined and left each association", async () => {
    const ids = (lists: Json) =>
      Object.fromEntries(Object.entries<Json>(lists).map(([name, rows]) => [name, rows.map((row: Json) => row.id)]));
    const afterUpdate = ({ added, removed }: Json) => void seen.push(ids(added), ids(removed));
    const api = await store.serve(blog({ Post: { callbacks: { afterUpdate } } }));
    await api.write(`updatePost(id: 1, input: {
      author: { connect: { id: 2 } }
      tags: { set: [{ id: 2 }, { id: 3 }] }
      comments: { delete: [{ id: 1 }], connect: [{ id: 2 }, { id: 3 }], create: [{ body: "e" }] }
      readers: { disconnect: [{ id: 2 }] }
    }) { id }`);
    expect(seen).toMatchObject([
      { author: [2], tags: [3], comments: [3, 100] },
      { author: [1], tags: [1], comments: [1], readers: [2] },
    ]);
  });

  test("a callback makes a default child, which the result shows and a failure undoes", async () => {
    const api = await store.serve(
      blog({
        User: {
          callbacks: { afterCreate: ({ row, records }) => records.Profile.create({ userId: row.id, bio: "Hello" }) },
        },
      }),
    );
    const create = `createUser(input: { name: "Cy" }) { profile { bio } }`;
    expect(await api.refusal(`${create} deleteTag(id: 9) { count }`)).toMatchObject({ code: "NOT_FOUND" });
    expect(await api.write(create)).toEqual({ profile: { bio: "Hello" } });
  });

  test("a callback may update the row that it runs for", async () => {
    const api = await store.serve(
      blog({
        Post: {
          callbacks: {
            afterCreate: ({ row, records }) => records.Post.update({ id: row.id }, { title: `No. ${row.id}` }),
          },
        },
      }),
    );
    expect(await api.write(`createPost(input: { title: "x" }) { title }`)).toEqual({ title: "No. 100" });
  });

  test("callbacks that set each other off without end are stopped", async () => {
    const afterUpdate = ({ row, records }: Json) => records.Post.update({ id: row.id }, { published: !row.published });
    const api = await store.serve(blog({ Post: { callbacks: { afterUpdate } } }));
    expect(await api.refusal("updatePost(id: 1, input: { published: true }) { id }")).toMatchObject({
      code: "LIMIT_EXCEEDED",
    });
  });

  test("a guard sees the dependents before any cascade, and stops the delete", async () => {
    const beforeDelete = async ({ row, records }: Json) =>
      (await records.Comment.count({ where: { subject: { post: { id: { eq: row.id } } } } })) < 2;
    const api = await store.serve(blog({ Post: { callbacks: { beforeDelete } } }));
    for (const field of ["deletePost(id: 1)", "deleteUser(id: 1)"])
      expect(await api.refusal(`${field} { count }`)).toMatchObject({ code: "RESTRICTED" });
    expect(await api.write("deletePost(id: 2) { count }")).toEqual({ count: 1 });
  });

  test("a row that a callback deletes under a cascade goes once, and is counted out once", async () => {
    const beforeDelete = ({ row, records }: Json) => (row.id === 2 ? records.Comment.delete({ id: 1 }) : true);
    const afterDelete = async ({ row, records }: Json) =>
      seen.push([row.id, (await records.Post.find({ id: 1 })).commentsCount]);
    const api = await store.serve(blog({ Comment: { callbacks: { beforeDelete, afterDelete } } }));
    await api.write("deleteComments(where: { id: { lt: 3 } }) { count }");
    expect(seen).toEqual([
      [1, 1],
      [2, 0],
    ]);
  });

  test("a RequestError reaches the client, any other is masked, and both undo the write", async () => {
    const afterUpdate = ({ row }: Json) => {
      throw row.id === 1 ? new RequestError("FORBIDDEN", "Not today.") : new Error("a secret");
    };
    const api = await store.serve(blog({ Post: { callbacks: { afterUpdate } } }));
    const update = (id: number) => api.refusal(`updatePost(id: ${id}, input: { title: "x" }) { id }`);
    expect(await update(1)).toMatchObject({ code: "FORBIDDEN", message: "Not today." });
    expect(await update(2)).toMatchObject({
      code: "INTERNAL_SERVER_ERROR",
      message: expect.not.stringContaining("secret"),
    });
  });

  test("no after callback runs for a row that is invalid", async () => {
    const api = await store.serve(
      blog({ Post: { ...logged("Post"), validate: ({ invalid }) => invalid("title", "is dull") } }),
    );
    await api.issues(`createPost(input: { title: "x" }) { id }`);
    expect(seen).toEqual(["beforeCreate Post new"]);
  });

  describe("afterCommit", () => {
    const afterCommit = ({ action, row, changes }: Json) => void seen.push([action, row.name, changes.name]);

    test("runs once for each row, with all that the request did to it", async () => {
      const api = await store.serve(blog({ Tag: { callbacks: { afterCommit } } }));
      await api.write(`createTag(input: { name: "a" }) { id }
        a: updateTag(id: 100, input: { name: "b" }) { id }
        b: updateTag(id: 1, input: { name: "c" }) { id }
        c: updateTag(id: 1, input: { name: "d" }) { id }
        d: updateTag(id: 2, input: { name: "e" }) { id }
        deleteTag(id: 2) { count }`);
      expect(seen).toEqual([
        ["create", "b", { from: null, to: "b" }],
        ["update", "d", { from: "bread", to: "d" }],
        ["delete", "e", undefined],
      ]);
    });

    test("does not run after a rollback", async () => {
      const api = await store.serve(blog({ Tag: { callbacks: { afterCommit } } }));
      await api.refusal(`createTag(input: { name: "a" }) { id } deleteTag(id: 9) { count }`);
      expect(seen).toEqual([]);
    });

    test("sees what was committed, may write again, and cannot fail the request", async () => {
      const callbacks = [
        () => Promise.reject(new Error("The mail is down.")),
        async ({ row, records }: Json) => {
          seen.push(await store.rows(`select name from tags where id = ${row.id}`));
          await records.Photo.create({ url: row.name });
        },
      ];
      const api = await store.serve(blog({ Tag: { callbacks: { afterCommit: callbacks } } }));
      expect(await api.write(`createTag(input: { name: "a" }) { name }`)).toEqual({ name: "a" });
      expect(seen).toEqual([["a"]]);
      expect(await store.rows("select url from photos where id = 100")).toEqual(["a"]);
      expect(api.faults).toMatchObject([{ message: "The mail is down." }]);
    });
  });
});
