import { boolean, integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { expectMany, expectOne, named, names, serve } from "../reading/support.js";
import { admin, admins, ann, bob, type Context, context, nobody } from "./support.js";

const open = () => boolean().notNull();
const app = defineApp({
  tables: {
    User: pgTable("users", named()),
    Post: pgTable("posts", { ...named(), type: text(), userId: integer(), open: open(), score: integer() }),
    Photo: pgTable("photos", { ...named(), open: open() }),
    Comment: pgTable("comments", { ...named(), subjectType: text(), subjectId: integer(), open: open() }),
    Tag: pgTable("tags", { ...named(), open: open() }),
    Tagging: pgTable("taggings", { id: integer().primaryKey(), postId: integer(), tagId: integer(), open: open() }),
    Team: pgTable("teams", named()),
    Seat: pgTable("seats", { ...named(), teamId: integer(), userId: integer(), revoked: boolean() }),
  },
  subtypes: { Memo: "Post", Minute: "Memo", Notice: "Post" },
  context,
  access: { read: ({ isAdmin }) => isAdmin || { open: { eq: true } } },
});

const api = await serve(
  app.schema([
    app.model("User", (m) => ({
      access: { read: true },
      associations: {
        posts: m.hasMany("Post"),
        memos: m.hasMany("Memo"),
        bestPost: m.hasOne("Post", { orderBy: [{ score: "DESC" }] }),
        topPosts: m.hasMany("Post", { orderBy: [{ score: "DESC" }], limit: 2 }),
        unscopedPosts: m.hasMany("Post", { unscope: true }),
        tags: m.hasMany("Tag", { through: "posts" }),
      },
      delegate: { bestName: { to: "bestPost", field: "name" } },
    })),
    app.model("Post", (m) => ({
      access: { read: ({ viewer }) => ({ OR: [{ open: { eq: true } }, { userId: { eq: viewer } }] }) },
      associations: {
        comments: m.hasMany("Comment", { as: "subject" }),
        taggings: m.hasMany("Tagging"),
        tags: m.hasMany("Tag", { through: "taggings" }),
      },
    })),
    app.model("Memo", () => ({ access: { read: admins } })),
    app.model("Notice", () => ({ access: { read: true } })),
    app.model("Comment", (m) => ({ associations: { subject: m.belongsToPolymorphic({ types: ["Photo"] }) } })),
    app.model("Tagging", (m) => ({ associations: { tag: m.belongsTo("Tag") } })),
    app.model("Team", (m) => ({
      access: { read: ({ viewer }: Context) => ({ seats: { some: { userId: { eq: viewer } } } }) },
      associations: { seats: m.hasMany("Seat") },
    })),
    app.model("Seat", (m) => ({
      access: { read: ({ viewer }) => viewer === 2 || { team: { seats: { some: { userId: { eq: viewer } } } } } },
      defaultScope: { where: { revoked: { eq: false }, team: {} } },
      associations: { team: m.belongsTo("Team") },
    })),
  ]),
  `insert into users values (1, 'Ann'), (2, 'Bob');
   insert into posts values (1, 'draft', null, 1, false, 90), (2, 'good', null, 1, true, 5),
     (3, 'fair', null, 1, true, 3), (4, 'memo', 'Memo', 2, true, 80), (5, 'minute', 'Minute', 2, true, 70),
     (6, 'notice', 'Notice', 2, false, 1);
   insert into photos values (1, 'private photo', false), (2, 'public photo', true);
   insert into comments values (1, 'a', 'Post', 1, true), (2, 'b', 'Post', 2, true), (3, 'c', 'Photo', 1, true),
     (4, 'd', 'Photo', 2, true), (5, 'e', 'Post', 4, true), (6, 'removed', 'Post', 2, false);
   insert into tags values (1, 'of a draft', true), (2, 'by a hidden link', true), (3, 'hidden', false), (4, 'seen', true);
   insert into taggings values (1, 1, 1, true), (2, 2, 2, false), (3, 2, 3, true), (4, 2, 4, true);
   insert into teams values (1, 'red'), (2, 'blue');
   insert into seats values (1, 'Ann in red', 1, 1, false), (2, 'Bob in red', 1, 2, true),
     (3, 'Bob in blue', 2, 2, false);`,
);
const posts = async (headers = nobody, args = "") =>
  names((await api.data(`{ posts${args} { name } }`, {}, headers)).posts);

describe("at the root", () => {
  test("each caller lists the rows that the rule grants them", async () => {
    expect(await posts(nobody)).toEqual(["good", "fair", "notice"]);
    expect(await posts(ann)).toEqual(["draft", "good", "fair", "notice"]);
  });

  test("a hidden row looks like a missing one", async () => {
    const find = (id: number) => api.request(`{ post(id: ${id}) { name } postBy(key: { id: ${id} }) { name } }`);
    expect(await find(1)).toEqual({ data: { post: null, postBy: null } });
    expect(await find(1)).toEqual(await find(404));
  });

  test("no filter widens the rule", async () => {
    expect(await posts(nobody, "(where: { OR: [{ id: { eq: 1 } }, { NOT: { id: { eq: 1 } } }] })")).toEqual(
      await posts(),
    );
    expect(await posts(nobody, "(where: { NOT: { open: { eq: true } } })")).toEqual(["notice"]);
  });

  test("aggregates, totals and page info leave hidden rows out", async () => {
    const data = await api.data(`{
      postsAggregate { count sum { score } max { score } }
      postsConnection(orderBy: [{ score: ASC }], first: 3) { totalCount pageInfo { hasNextPage } }
    }`);
    expect(data).toEqual({
      postsAggregate: { count: 3, sum: { score: "9" }, max: { score: 5 } },
      postsConnection: { totalCount: 3, pageInfo: { hasNextPage: false } },
    });
  });

  test("another caller's cursor shows nothing of the row that it was made for", async () => {
    const { postsConnection } = await api.data("{ postsConnection(first: 1) { pageInfo { endCursor } } }", {}, ann);
    const query = "query ($at: String) { postsConnection(after: $at) { pageInfo { hasPreviousPage } } }";
    const behind = async (headers = nobody) =>
      (await api.data(query, { at: postsConnection.pageInfo.endCursor }, headers)).postsConnection.pageInfo;
    expect([await behind(ann), await behind()]).toEqual([{ hasPreviousPage: true }, { hasPreviousPage: false }]);
  });
});

describe("along associations, in loads, filters, orders, counts and pages", () => {
  test("a hasMany holds only readable rows, even where it lifts the default scope", async () => {
    const lists = { Ann: ["good", "fair"], Bob: ["notice"] };
    await expectMany(api, "users.posts", lists);
    await expectMany(api, "users.unscopedPosts", lists);
  });

  test("the rule applies before a hasOne or a limit picks rows", async () => {
    await expectOne(api, "users.bestPost", { Ann: "good", Bob: "notice" });
    await expectOne(api, "users.bestPost", { Ann: "draft", Bob: "notice" }, { headers: ann });
    await expectMany(api, "users.topPosts", { Ann: ["good", "fair"], Bob: ["notice"] });
  });

  test("every model along a through must be readable", async () => {
    await expectMany(api, "users.tags", { Ann: ["seen"], Bob: [] });
    await expectMany(api, "users.tags", { Ann: ["of a draft", "seen"], Bob: [] }, { headers: ann });
    await expectMany(api, "users.tags", { Ann: ["by a hidden link", "hidden", "seen"], Bob: [] }, { headers: admin });
  });

  test("each member of a union follows its own rule", async () => {
    const subjects = { a: null, b: "good", c: null, d: "public photo", e: null };
    await expectOne(api, "comments.subject", subjects, { members: { post: "Post", photo: "Photo" } });
  });

  test("`every` and `none` do not see hidden rows", async () => {
    expect(await posts(nobody, "(where: { comments: { every: { open: { eq: true } } } })")).toEqual(await posts());
    expect(await posts(nobody, '(where: { comments: { none: { name: { eq: "removed" } } } })')).toEqual(await posts());
  });

  test("a delegate shows nothing of a hidden row", async () => {
    const data = await api.data(`{
      users { bestName } found: users(where: { bestName: { eq: "draft" } }) { name } usersAggregate { min { bestName } }
    }`);
    expect(data).toEqual({
      users: [{ bestName: "good" }, { bestName: "notice" }],
      found: [],
      usersAggregate: { min: { bestName: "good" } },
    });
  });
});

test("a row follows the rule of its own subtype, which may be stricter, looser or inherited", async () => {
  const query = "{ memos { name } minutes { name } notices { name } users { memos { name } } }";
  const [memo, minute, notice] = [{ name: "memo" }, { name: "minute" }, { name: "notice" }];
  expect(await api.data(query, {}, bob)).toEqual({
    memos: [],
    minutes: [],
    notices: [notice],
    users: [{ memos: [] }, { memos: [] }],
  });
  expect(await api.data(query, {}, admin)).toMatchObject({ memos: [memo, minute], minutes: [minute] });
  expect(await posts(admin)).toEqual(["good", "fair", "memo", "minute", "notice"]);
});

describe("inside a rule", () => {
  const query = "{ teams { name } seats { name } }";

  test("conditions see all rows, so two rules may lead to each other's models", async () => {
    expect(await api.data(query, {}, ann)).toEqual({ teams: [{ name: "red" }], seats: [{ name: "Ann in red" }] });
    expect(await api.data(query)).toEqual({ teams: [], seats: [] });
  });

  test("a default scope holds, even where that same scope has led to the rule", async () => {
    expect(await api.data(query, {}, bob)).toEqual({ teams: [{ name: "blue" }], seats: [{ name: "Bob in blue" }] });
  });
});

test("an operation that recurs follows the rules of each caller in turn", async () => {
  const query = "{ post(id: 1) { name } users { posts { name tags { name } } } }";
  const callers = [ann, bob, admin, nobody];
  const expected = await Promise.all(callers.map((headers, at) => api.data(`query Once${at} ${query}`, {}, headers)));
  expect(expected.map(({ post }) => post?.name)).toEqual(["draft", undefined, undefined, undefined]);
  for (let turn = 0; turn < 12; turn++)
    expect(await api.data(query, {}, callers[turn % 4])).toEqual(expected[turn % 4]);
});

test("rules add no statement", async () => {
  const query = "{ users { posts { tags { name } comments { name } } } }";
  expect(await api.db.countStatements(() => api.data(query, {}, ann))).toBe(4);
});
