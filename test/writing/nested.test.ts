import { describe, expect, test } from "vitest";
import { engines } from "../support/database.js";
import { app, blog, fixtures, m } from "./blog.js";
import { createStore } from "./support.js";

describe.each(engines)("on %s", async (engine) => {
  const store = await createStore(app, fixtures, { engine });
  const { rows, changedBy } = store;
  const api = await store.serve(blog());
  const comments = () => rows("select body, subject_type, subject_id from comments order by id");
  const tagsOf = (post: number) =>
    rows(`select name from taggings join tags on tags.id = tag_id where post_id = ${post} order by name`);

  test("one create makes a parent, a row, children, grandchildren and links", async () => {
    const post = await api.write(`createPost(input: {
      title: "Oats", keywords: ["a,b", "\\"c\\"", null, "NULL"]
      author: { create: { name: "Cy", profile: { create: { bio: "New" } } } }
      comments: { create: [{ body: "e" }, { body: "f" }] }
      tags: { connect: [{ name: "bread" }], create: [{ name: "oats" }] }
      readers: { connect: [{ id: 1 }] }
    }) { keywords commentsCount author { name profile { bio } } comments { body } tags { name } readers { name } }`);
    expect(post).toEqual({
      keywords: ["a,b", '"c"', null, "NULL"],
      commentsCount: 2,
      author: { name: "Cy", profile: { bio: "New" } },
      comments: [{ body: "e" }, { body: "f" }],
      tags: [{ name: "bread" }, { name: "oats" }],
      readers: [{ name: "Ann" }],
    });
    expect((await comments()).slice(4)).toEqual(["e Post 100", "f Post 100"]);
  });

  test("an omitted field is left alone, and null clears it", async () => {
    await api.write(`updatePost(id: 1, input: { keywords: ["x"] }) { id }`);
    const update = (input: string) => api.write(`updatePost(id: 1, input: ${input}) { title keywords authorId }`);
    expect(await update(`{ title: "Dark" }`)).toEqual({ title: "Dark", keywords: ["x"], authorId: "1" });
    expect(await update("{ keywords: [] }")).toEqual({ title: "Dark", keywords: [], authorId: "1" });
    expect(await update("{ keywords: null, authorId: null }")).toEqual({
      title: "Dark",
      keywords: null,
      authorId: null,
    });
  });

  test("null disconnects a to-one association, and is no change to a list", async () => {
    const post = await api.write("updatePost(id: 1, input: { author: null, tags: null }) { authorId tags { id } }");
    expect(post).toEqual({ authorId: null, tags: [{ id: "1" }, { id: "2" }] });
  });

  test("a key fills what the new row's input leaves out, so that it finds that row next time", async () => {
    const upsert = `upsertProfile(key: { userId: 2 }, create: { bio: "new" }, update: { bio: "old" }) { id userId bio }`;
    expect(await api.write(upsert)).toEqual({ id: "100", userId: "2", bio: "new" });
    expect(await api.write(upsert)).toEqual({ id: "100", userId: "2", bio: "old" });
  });

  test("an update that is sent twice changes nothing the second time", async () => {
    const update = `updatePost(id: 1, input: {
      title: "Dark", keywords: ["x"], author: { connect: { name: "Bo" } }
      comments: { set: [{ id: 1 }, { id: 3 }], update: [{ key: { id: 3 }, input: { body: "moved" } }] }
      tags: { connect: [{ id: 3 }], connectOrCreate: [{ key: { name: "dark" }, create: { name: "dark" } }] }
      readers: { connect: [{ id: 1 }, { id: 2 }] }
    }) { id }`;
    await api.write(update);
    expect(await changedBy(() => api.write(update))).toEqual([]);
    expect(await tagsOf(1)).toEqual(["bread", "dark", "sour", "travel"]);
  });

  test("a key given twice counts once, in whatever form", async () => {
    await api.write(`updatePost(id: 3, input: {
      tags: {
        connect: [{ id: 1 }, { id: "01" }, { name: "bread" }]
        connectOrCreate: [{ key: { name: "n" }, create: { name: "n" } }, { key: { name: "n" }, create: { name: "n" } }]
      }
      comments: { connect: [{ id: 1 }, { id: 1 }] }
      readers: { set: [{ id: 1 }, { name: "Ann" }] }
    }) { id }`);
    expect(await tagsOf(3)).toEqual(["bread", "n"]);
    expect(await rows("select user_id from posts_users where post_id = 3")).toEqual(["1"]);
    expect(await rows("select comments_count from posts order by id")).toEqual(["1", "1", "1"]);
    await api.write("updatePost(id: 3, input: { comments: { delete: [{ id: 1 }, { id: 1 }] } }) { id }");
    expect(await rows("select comments_count from posts where id = 3")).toEqual(["0"]);
  });

  test("the inputs of a batch share the tags that they find or create", async () => {
    const tagged = `tags: { connectOrCreate: [{ key: { name: "n" }, create: { name: "n" } }] }`;
    const batch = await api.write(
      `createPosts(inputs: [{ title: "z", ${tagged} }, { title: "a", ${tagged} }]) { count nodes { title tags { id } } }`,
    );
    const tags = [{ id: "100" }];
    expect(batch).toEqual({
      count: 2,
      nodes: [
        { title: "z", tags },
        { title: "a", tags },
      ],
    });
  });

  test("a polymorphic parent is created, connected, updated and deleted by member", async () => {
    const change = (verb: string) =>
      api.write(`updateComment(id: 1, input: { subject: ${verb} }) {
        subject { ... on Post { title commentsCount } ... on Photo { url commentsCount } }
      }`);
    expect(await change(`{ connect: { photo: { id: 1 } } }`)).toEqual({
      subject: { url: "crumb.jpg", commentsCount: 2 },
    });
    expect(await change(`{ update: { photo: { url: "x" } } }`)).toEqual({ subject: { url: "x", commentsCount: 2 } });
    expect(await change(`{ create: { post: { title: "Oats" } } }`)).toEqual({
      subject: { title: "Oats", commentsCount: 1 },
    });
    expect(
      await rows("select comments_count from photos union all select comments_count from posts where id = 1"),
    ).toEqual(["1", "1"]);
    expect(
      await api.refusal(`updateComment(id: 1, input: { subject: { update: { photo: { url: "y" } } } }) { id }`),
    ).toMatchObject({ code: "NOT_FOUND" });
  });

  test("a post and a photo with one id keep their own comments", async () => {
    expect(await api.refusal("updatePhoto(id: 1, input: { comments: { delete: [{ id: 1 }] } }) { id }")).toMatchObject({
      code: "NOT_FOUND",
    });
    await api.write("updatePhoto(id: 1, input: { comments: { set: [] } }) { id }");
    expect(await comments()).toEqual(["a Post 1", "b Post 1", "c Post 2"]);
  });

  test.each([
    `createComment(input: { body: "e", subject: { connect: { photo: { id: 2 } } } })`,
    `createPost(input: { title: "Oats", authorId: 9 })`,
    `createPost(input: { title: "Oats", authorId: "abc" })`,
    `createPost(input: { title: "Oats", tags: { connect: [{ id: 1 }, { name: "none" }] } })`,
    `updatePost(id: 9, input: { title: "Oats" })`,
    `updatePost(id: "abc", input: {})`,
    `updatePost(id: 1, input: { tags: { set: [{ id: 9 }] } })`,
    `updatePost(id: 1, input: { tags: { disconnect: [{ id: 3 }] } })`,
    `updatePost(id: 1, input: { tags: { delete: [{ id: 3 }] } })`,
    `updatePost(id: 1, input: { tags: { update: [{ key: { id: 3 }, input: { name: "x" } }] } })`,
    `updatePost(id: 1, input: { comments: { delete: [{ id: 1 }], update: [{ key: { id: 1 }, input: {} }] } })`,
    `updatePost(id: 1, input: { readers: { disconnect: [{ id: 1 }] } })`,
    `updateUser(id: 2, input: { profile: { update: { bio: "x" } } })`,
  ])("%s is NOT_FOUND", async (field) => {
    expect(await api.refusal(`${field} { id }`)).toMatchObject({ code: "NOT_FOUND" });
  });

  test.each([
    `createPost(input: { title: "Oats", authorId: 1, author: { connect: { id: 2 } } })`,
    `createPost(input: { title: "Oats", tags: { connect: [{}] } })`,
    `createPost(input: { title: "Oats", tags: { connect: [{ id: 1, name: "bread" }] } })`,
    `createPost(input: { title: "Oats", tags: { connect: [{ name: null }] } })`,
    `createPost(input: { title: "a\\u0000b" })`,
    "updatePosts(where: {}, input: {})",
    "updatePosts(where: { AND: [] }, input: {})",
    "deletePosts(where: { title: {} })",
  ])("%s is BAD_USER_INPUT", async (field) => {
    expect(await api.refusal(`${field} { __typename }`)).toMatchObject({ code: "BAD_USER_INPUT" });
  });

  test("disconnect removes every copy of a link, and delete takes the target with it", async () => {
    await store.sql("insert into posts_users values (1, 2), (1, 1), (2, 2)");
    await api.write("updatePost(id: 1, input: { readers: { disconnect: [{ id: 2 }] } }) { id }");
    expect(await rows("select * from posts_users order by 1")).toEqual(["1 1", "2 2"]);
    expect(
      await changedBy(() => api.write("updatePost(id: 1, input: { tags: { delete: [{ id: 2 }] } }) { id }")),
    ).toEqual(["-taggings 2", "-tags 2"]);
  });

  test("a scope fills the rows and the join rows made through it, and bounds what set removes", async () => {
    const scoped = await store.serve(
      blog({
        User: { associations: { live: m.hasMany("Post", { where: { published: { eq: true } } }) } },
        Post: {
          associations: {
            topics: m.hasMany("Tag", { through: "taggings", source: "tag", joinWhere: { kind: { eq: "topic" } } }),
          },
        },
      }),
    );
    await scoped.write(`updateUser(id: 1, input: { live: { set: [{ id: 3 }], create: [{ title: "Oats" }] } }) { id }`);
    expect(await rows("select author_id, published from posts order by id")).toEqual(["1 f", "1 f", "1 t", "1 t"]);
    await scoped.write("updatePost(id: 2, input: { topics: { connect: [{ id: 2 }] } }) { id }");
    await scoped.write("updatePost(id: 2, input: { topics: { set: [{ id: 3 }] } }) { id }");
    expect(await rows("select tag_id, kind from taggings where post_id = 2 order by 1")).toEqual([
      "1 plain",
      "3 topic",
    ]);
  });

  test("a hasOne through creates its target and join row, and repoints that row", async () => {
    const through = await store.serve(
      blog({ Post: { associations: { tagging: m.hasOne("Tagging"), tag: m.hasOne("Tag", { through: "tagging" }) } } }),
    );
    const change = (verb: string) =>
      changedBy(() => through.write(`updatePost(id: 3, input: { tag: ${verb} }) { id }`));
    expect(await change(`{ create: { name: "new" } }`)).toEqual(["+taggings 100", "+tags 100"]);
    expect(await change(`{ connect: { name: "bread" } }`)).toEqual(["~taggings 100"]);
    expect(await change(`{ connect: { name: "bread" } }`)).toEqual([]);
    expect(await change(`{ update: { name: "loaf" } }`)).toEqual(["~tags 1"]);
    expect(await change("{ disconnect: true }")).toEqual(["-taggings 100"]);
    expect(
      await through.write(`createPost(input: { title: "x", tag: { create: { name: "y" } } }) { tag { name } }`),
    ).toEqual({ tag: { name: "y" } });
  });

  test("each field's result shows the state after its own write, and never a row from before it", async () => {
    const shown = "{ commentsCount author { name posts { title } } comments { body } }";
    const data = await api.data(`mutation {
      first: updatePost(id: 2, input: { title: "One" }) ${shown}
      updateUser(id: 1, input: { name: "Anna", posts: { delete: [{ id: 1 }] } }) { id }
      last: updatePost(id: 2, input: { title: "Two", comments: { create: [{ body: "e" }] } }) ${shown}
    }`);
    expect(data.first).toEqual({
      commentsCount: 1,
      author: { name: "Ann", posts: [{ title: "Rye" }, { title: "One" }] },
      comments: [{ body: "c" }],
    });
    expect(data.last).toEqual({
      commentsCount: 2,
      author: { name: "Anna", posts: [{ title: "Two" }] },
      comments: [{ body: "c" }, { body: "e" }],
    });
  });

  test("a row that two parts of one input move is counted once", async () => {
    const photo = `{ url: "x", comments: { connect: [{ id: 1 }] } }`;
    await api.write(`updateComment(id: 1, input: { subject: { create: { photo: ${photo} } } }) { id }`);
    expect(await rows("select comments_count from posts where id = 1")).toEqual(["1"]);
    expect(await rows("select comments_count from photos where id = 100")).toEqual(["1"]);
  });

  test.each([
    `author: { update: { posts: { delete: [{ id: 1 }] } } }`,
    `tags: { update: [{ key: { id: 1 }, input: { posts: { delete: [{ id: 1 }] } } }] }, readers: { connect: [{ id: 1 }] }`,
  ])("a write that deletes the row that it is writing is refused: %s", async (input) => {
    expect(await api.refusal(`updatePosts(where: { id: { eq: 1 } }, input: { ${input} }) { count }`)).toMatchObject({
      code: "NOT_FOUND",
      message: expect.stringContaining("deletes a Post that it also needs"),
    });
  });

  test("a required parent must exist also where the key is an old one or a callback's", async () => {
    await store.sql("update comments set subject_id = 9 where id = 1");
    expect(await api.issues(`updateComment(id: 1, input: { body: "x" }) { id }`)).toEqual(["input.subject required"]);
    const moving = await store.serve(
      blog({ Comment: { callbacks: { beforeCreate: ({ set }) => set({ subjectId: 9 }) } } }),
    );
    expect(await moving.issues(`updatePost(id: 1, input: { comments: { create: [{ body: "x" }] } }) { id }`)).toEqual([
      "input.comments.create.0.subject required",
    ]);
  });

  test("a field that fails undoes those before it", async () => {
    const error = await api.refusal(`deleteUser(id: 1) { count } deleteTag(id: 9) { count }`);
    expect(error).toMatchObject({ code: "NOT_FOUND" });
  });

  test("a bulk update gives every row that matched, in key order, and applies its nested input to each", async () => {
    await store.sql("update posts set published = true where id = 1");
    const batch = await api.write(`updatePosts(
      where: { authorId: { eq: 1 } }
      input: { published: true, authorId: 2, comments: { create: [{ body: "e" }] }, tags: { set: [{ id: 3 }] } }
    ) { count nodes { id commentsCount tags { name } } }`);
    const tags = [{ name: "travel" }];
    expect(batch).toEqual({
      count: 2,
      nodes: [
        { id: "1", commentsCount: 3, tags },
        { id: "2", commentsCount: 2, tags },
      ],
    });
    expect(await api.write("updatePosts(where: { id: { eq: 9 } }, input: {}) { count nodes { id } }")).toEqual({
      count: 0,
      nodes: [],
    });
    expect(await api.write("createPosts(inputs: []) { count nodes { id } }")).toEqual({ count: 0, nodes: [] });
  });

  test("a write that moves a row out of the default scope returns it, and the next does not find it", async () => {
    const drafts = await store.serve(blog({ Post: { defaultScope: { where: { published: { eq: false } } } } }));
    expect(await drafts.write("updatePost(id: 1, input: { published: true }) { title }")).toEqual({ title: "Rye" });
    for (const field of ["deletePost(id: 1)", "updateTag(id: 3, input: { posts: { connect: [{ id: 1 }] } })"])
      expect(await drafts.refusal(`${field} { __typename }`)).toMatchObject({ code: "NOT_FOUND" });
  });

  test("readonly and hidden columns, and verbs that are not allowed, are in no input", async () => {
    const { schema } = await store.serve(
      blog({
        Post: {
          fields: { published: { readonly: true }, keywords: { hidden: true } },
          associations: {
            author: m.belongsTo("User", { verbs: ["update"] }),
            tags: m.hasMany("Tag", { through: "taggings", verbs: ["connect", "disconnect"] }),
            taggings: m.hasMany("Tagging", { verbs: [] }),
          },
        },
      }),
    );
    const update = schema.getType("PostUpdateInput").getFields();
    expect(Object.keys(update).sort()).toEqual(["author", "comments", "readers", "tags", "title"]);
    expect(Object.keys(update.tags.type.getFields()).sort()).toEqual(["connect", "disconnect"]);
    expect(Object.keys(update.author.type.getFields())).toEqual(["update"]);
  });
});
