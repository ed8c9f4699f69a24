import { integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { printSchema } from "graphql";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { expectMany, expectOne, named, names, serve } from "../reading/support.js";
import { createApi, type Json } from "../support/api.js";
import { admin, admins, ann, bob, type Context, context, nobody } from "./support.js";

const app = defineApp({
  tables: {
    User: pgTable("users", {
      ...named(),
      email: text().notNull().unique(),
      salary: integer(),
      passwordHash: text().unique(),
      card: jsonb(),
    }),
    Post: pgTable("posts", { ...named(), userId: integer(), reviewerId: integer(), rank: integer() }),
    Diary: pgTable("diaries", { ...named(), userId: integer() }),
    Pick: pgTable("picks", { id: integer().primaryKey(), userId: integer(), postId: integer(), weight: integer() }),
    Flag: pgTable("flags", { ...named(), subjectType: text(), subjectId: integer() }),
  },
  documents: { Card: { brand: text(), number: text(), code: text() } },
  context,
  access: { read: true, write: true },
});

const self = ({ viewer, isAdmin }: Context) => isAdmin || { id: { eq: viewer } };
const schema = app.schema([
  app.model("User", (m) => ({
    associations: {
      posts: m.hasMany("Post"),
      rankedPosts: m.hasMany("Post", { orderBy: [{ rank: "DESC" }] }),
      reviews: m.hasMany("Post", { foreignKey: "reviewerId" }),
      diaries: m.hasMany("Diary"),
      firstDiary: m.hasOne("Diary"),
      picks: m.hasMany("Pick"),
      pickedPosts: m.hasMany("Post", { through: "picks", source: "post", joinOrderBy: [{ weight: "DESC" }] }),
      card: m.embedsOne("Card"),
    },
    delegate: { diaryName: { to: "firstDiary", field: "name" } },
    scopes: {
      wellPaid: { salary: { gt: 100 } },
      paid: m.scope("salary", (salary) => ({ salary: { eq: salary } })),
      writing: () => ({ diaries: { some: {} } }),
      registered: { passwordHash: { isNull: false } },
    },
    fields: {
      email: { read: self },
      salary: { read: self },
      passwordHash: { hidden: true },
      diaries: { read: self },
      firstDiary: { read: self },
    },
  })),
  app.model("Post", (m) => ({
    associations: { user: m.belongsTo("User"), reviewer: m.belongsTo("User") },
    delegate: { email: { to: "user" } },
    fields: { rank: { hidden: true }, reviewerId: { read: ({ viewer }) => ({ reviewerId: { eq: viewer } }) } },
  })),
  app.model("Diary", (m) => ({ associations: { user: m.belongsTo("User") } })),
  app.model("Pick", (m) => ({ hidden: true, associations: { post: m.belongsTo("Post") } })),
  app.model("Flag", (m) => ({ associations: { subject: m.belongsToPolymorphic({ types: ["Post", "Pick"] }) } })),
  app.model("Card", () => ({ fields: { number: { read: admins }, code: { hidden: true } } })),
]);

const api = await serve(
  schema,
  `insert into users values (1, 'Ann', 'ann@x', 200, 'h1', '{"brand":"V","number":"4111","code":"123"}'),
     (2, 'Bob', 'bob@x', 300, 'h2', null), (3, 'Cy', 'cy@x', 50, null, null);
   insert into posts values (1, 'one', 1, 2, 7001), (2, 'two', 1, 3, 7002), (3, 'three', 2, null, 7003);
   insert into diaries values (1, 'of Ann', 1), (2, 'of Bob', 2), (3, 'more of Bob', 2);
   insert into picks values (1, 1, 1, 8001), (2, 1, 2, 8002);
   insert into flags values (1, 'on a post', 'Post', 1), (2, 'on a pick', 'Pick', 1);`,
);
const users = async (args: string, headers = ann) =>
  names((await api.data(`{ users(${args}) { name } }`, {}, headers)).users);
const sdl = printSchema(api.schema);

describe("a hidden column", () => {
  test("is in no type, filter, order, aggregate, key or input", () => {
    expect(sdl).not.toMatch(/passwordHash|\brank\b|\bcode\b/);
  });

  test("can still serve a named scope", async () => {
    expect(await users("where: { registered: true }")).toEqual(["Ann", "Bob"]);
  });

  test("is not suggested to a client that guesses at it", async () => {
    const errors = [
      await api.error("{ users { passwordHas } }"),
      await api.error("{ userBy(key: {}) { name } }"),
      await api.error("query ($where: UserWhere) { users(where: $where) { name } }", { where: { passwordHas: {} } }),
    ];
    expect(JSON.stringify(errors)).not.toMatch(/passwordHash/);
  });
});

describe("a guarded column", () => {
  test("is nullable, and null for the rows where it is denied", async () => {
    expect(await api.data("{ users(limit: 2) { email } }", {}, ann)).toEqual({
      users: [{ email: "ann@x" }, { email: null }],
    });
  });

  test("is null to filters", async () => {
    expect(await users("where: { salary: { gt: 100 } }")).toEqual(["Ann"]);
    expect(await users("where: { NOT: { salary: { gt: 250 } } }")).toEqual(["Ann", "Bob", "Cy"]);
    expect(await users("where: { email: { isNull: true } }")).toEqual(["Bob", "Cy"]);
    expect(await users('where: { posts: { some: { user: { email: { startsWith: "b" } } } } }')).toEqual([]);
  });

  test("is null to the named scopes that a client uses", async () => {
    expect(await users("where: { wellPaid: true }")).toEqual(["Ann"]);
    expect(await users("where: { wellPaid: true }", admin)).toEqual(["Ann", "Bob"]);
    expect(await users("where: { paid: 300 }")).toEqual([]);
    expect(await users("where: { paid: 300 }", bob)).toEqual(["Bob"]);
  });

  test("is null to orders and aggregates", async () => {
    expect(await users("orderBy: [{ salary: ASC }]")).toEqual(["Ann", "Bob", "Cy"]);
    expect(await users("orderBy: [{ salary: ASC }]", admin)).toEqual(["Cy", "Ann", "Bob"]);
    const query =
      "{ posts(orderBy: [{ user: { salary: DESC } }]) { name } usersAggregate { sum { salary } max { email } } }";
    expect(await api.data(query, {}, bob)).toEqual({
      posts: [{ name: "one" }, { name: "two" }, { name: "three" }],
      usersAggregate: { sum: { salary: "300" }, max: { email: "bob@x" } },
    });
  });

  test("is null to the filter of a bulk write, and in a mutation's result", async () => {
    const mutation = `mutation {
      deleteUsers(where: { salary: { eq: 50 } }) { count }
      updateUser(id: 2, input: {}) { salary }
    }`;
    expect(await api.data(mutation, {}, ann)).toEqual({ deleteUsers: { count: 0 }, updateUser: { salary: null } });
  });

  test("is null through a delegate", async () => {
    const query = '{ posts { email } found: posts(where: { email: { eq: "bob@x" } }) { name } }';
    expect(await api.data(query, {}, ann)).toEqual({
      posts: [{ email: "ann@x" }, { email: "ann@x" }, { email: null }],
      found: [],
    });
  });

  test("is no key to find a row by", async () => {
    expect(await api.error('{ userBy(key: { email: "bob@x" }) { name } }')).toMatchObject({
      code: "GRAPHQL_VALIDATION_FAILED",
    });
  });

  test("is null in an embedded document too", async () => {
    const query = '{ user(id: 1) { card { brand number } } users(where: { card: { number: { eq: "4111" } } }) { id } }';
    expect(await api.data(query, {}, ann)).toEqual({ user: { card: { brand: "V", number: null } }, users: [] });
    expect((await api.data(query, {}, admin)).users).toEqual([{ id: "1" }]);
  });

  test("joins nothing as a foreign key, from either end", async () => {
    await expectOne(api, "posts.reviewer", { one: null, two: null, three: null });
    await expectOne(api, "posts.reviewer", { one: "Bob", two: null, three: null }, { headers: bob });
    await expectMany(api, "users.reviews", { Ann: [], Bob: ["one"], Cy: [] }, { headers: bob });
  });

  test("can be written by a caller who cannot read it", async () => {
    const assign = (reviewerId: number | null) =>
      api.data(`mutation { updatePost(id: 3, input: { reviewerId: ${reviewerId} }) { reviewerId } }`, {}, ann);
    expect(await assign(3)).toEqual({ updatePost: { reviewerId: null } });
    expect(await api.db.sql('select "reviewerId" from posts where id = 3')).toEqual([["3"]]);
    await assign(null);
  });
});

describe("a guarded association", () => {
  test("is null in all its fields, and through a delegate", async () => {
    const query = `{ users(limit: 2) {
      diaries { name } diariesConnection { totalCount } diariesAggregate { count } firstDiary { name } diaryName
    } }`;
    expect((await api.data(query, {}, ann)).users).toEqual([
      {
        diaries: [{ name: "of Ann" }],
        diariesConnection: { totalCount: 1 },
        diariesAggregate: { count: 1 },
        firstDiary: { name: "of Ann" },
        diaryName: "of Ann",
      },
      { diaries: null, diariesConnection: null, diariesAggregate: null, firstDiary: null, diaryName: null },
    ]);
  });

  test("is empty to filters and named scopes, and null to orders", async () => {
    for (const where of ["diaries: { some: {} }", "firstDiary: {}", "writing: true"])
      expect(await users(`where: { ${where} }`), where).toEqual(["Ann"]);
    expect(await users("where: { diaries: { none: {} } }")).toEqual(["Bob", "Cy"]);
    expect(await users("where: { diaries: { every: { id: { eq: 0 } } } }")).toEqual(["Bob", "Cy"]);
    expect(await users("orderBy: [{ diaries: { count: ASC } }]", nobody)).toEqual(["Ann", "Bob", "Cy"]);
    expect(await users("orderBy: [{ firstDiary: { name: DESC } }]", nobody)).toEqual(["Ann", "Bob", "Cy"]);
  });

  test("is not loaded where it is denied, so a limit cannot tell its size", async () => {
    const limited = await createApi(schema, api.db, { limits: { rowsRead: 1 } });
    const query = "{ user(id: 2) { diaries { name } firstDiary { user { posts { name } } } } }";
    expect(await limited.data(query, {}, ann)).toEqual({ user: { diaries: null, firstDiary: null } });
    expect(await limited.error(query, {}, bob)).toMatchObject({ code: "LIMIT_EXCEEDED" });
  });
});

test("a hidden member of a union is not there to filters either", async () => {
  const query = "{ flags(where: { subject: {} }) { name } }";
  expect(await api.data(query)).toEqual({ flags: [{ name: "on a post" }] });
});

describe("cursors", async () => {
  const withSecret = (cursorSecret: string) => createApi({ ...schema, app: { ...schema.app, cursorSecret } }, api.db);
  const [sealed, other] = [await withSecret("one secret"), await withSecret("another")];
  const page = (field: string) => `query ($at: String) {
    user(id: 1) { page: ${field}(first: 1, after: $at) { edges { cursor node { name } } } }
  }`;
  const edgeOf = (data: Json) => data.user.page.edges[0];

  test.each([
    ["a hidden column", page("rankedPostsConnection")],
    ["a column of a hidden join model", page("pickedPostsConnection")],
    ["a guarded column", "{ usersConnection(orderBy: [{ salary: ASC }]) { nodes { name } } }"],
    ["a parent's guarded column", "{ postsConnection(orderBy: [{ user: { salary: ASC } }]) { nodes { name } } }"],
  ])("need a secret to sort by %s", async (_, query) => {
    expect(await api.error(query)).toMatchObject({
      code: "BAD_USER_INPUT",
      message:
        "This connection sorts by a hidden or guarded column, which its cursors would reveal. Give another `orderBy`, or set the app's `cursorSecret`.",
    });
    await sealed.data(query);
  });

  test("page by a hidden column without showing it", async () => {
    const query = page("rankedPostsConnection");
    const { cursor, node } = edgeOf(await sealed.data(query));
    expect([node, edgeOf(await sealed.data(query, { at: cursor })).node]).toEqual([{ name: "two" }, { name: "one" }]);
    expect(Buffer.from(cursor.split(".").at(-1), "base64url").toString()).not.toContain("7002");
  });

  test("cannot be made up to probe a hidden column", async () => {
    const query = page("rankedPostsConnection");
    const { cursor } = edgeOf(await sealed.data(query));
    const forged = cursor.replace(/[^.]+$/, Buffer.from('["7002","2"]').toString("base64url"));
    expect(await sealed.error(query, { at: forged })).toMatchObject({ code: "BAD_USER_INPUT" });
    expect(await other.error(query, { at: cursor })).toMatchObject({ code: "BAD_USER_INPUT" });
  });
});
