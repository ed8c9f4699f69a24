import { sql } from "drizzle-orm";
import { RequestError } from "hasmany";
import { describe, expect, test } from "vitest";
import { admin, admins, ann } from "../access/support.js";
import type { Json } from "../support/api.js";
import { createStore } from "../writing/support.js";
import { app, bookRules, options, rows } from "./library.js";

const { Author: authors, Book: books } = options.tables;
const store = await createStore(app, rows);

const models = [
  app.model("Author", (m) => ({
    associations: { books: m.hasMany("Book") },
    fields: { token: { hidden: true }, email: { read: admins, write: admins }, name: { name: "penName" } },
  })),
  app.model("Book", (m) => ({
    associations: { author: m.belongsTo("Author") },
    defaultScope: { where: { archived: { eq: false } } },
    operations: { delete: false },
    access: bookRules,
  })),
];

const queries = app.extend({
  typeDefs: `
    union Hit = Author | Novel | Notice
    type Notice { text: String! }
    type Shelf { name: String! books: [Book!]! curator: Author }
    type Feed { items: [Book!]! pageInfo: PageInfo! }
    type Query {
      byIds(ids: [ID!]!): [Book]!
      everyBook: [Book!]!
      bookSet: [Book!]!
      featured(id: ID!): Book!
      search: [Hit!]!
      untyped: Hit
      keyless: Book
      shelves: [Shelf!]!
      feed: Feed!
      findAuthors(where: AuthorWhere!, orderBy: [AuthorOrderBy!]! = []): [Author!]!
      writing: Author
    }
    extend type Author { initial: String! }`,
  resolvers: {
    Query: {
      byIds: (_, { ids }: { ids: string[] }) => ids.map((id) => ({ id })),
      everyBook: (_, __, { db }) => db.select().from(books).orderBy(sql`id desc`),
      bookSet: async (_, __, { db }) => new Set(await db.select().from(books).orderBy(books.id)),
      featured: (_, { id }: { id: string }) => ({ id }),
      search: () => [
        { __typename: "Author", id: 2 },
        { __typename: "Novel", id: 2 },
        { __typename: "Notice", text: "2 more" },
        { __typename: "Novel", id: 3 },
        { __typename: "Author", id: 1 },
      ],
      untyped: () => ({ id: 1 }),
      keyless: () => ({ title: "Essays" }),
      shelves: () => [
        { name: "top", books: [{ id: 1 }, { id: 2 }], curatorId: 1 },
        { name: "low", books: [{ id: 3 }], curatorId: 2 },
      ],
      feed: () => ({ items: [{ id: 1 }], pageInfo: { hasNextPage: true, hasPreviousPage: false, secret: "s" } }),
      findAuthors: (_, { where, orderBy }: Json, { records }) =>
        records.Author.list({ where: { ...where, token: { isNull: false } }, orderBy }),
      writing: (_, __, { records }) => records.Author.create({ name: "Cy" }),
    },
    Shelf: { curator: ({ curatorId }: { curatorId: number }) => ({ id: curatorId }) },
    Author: { initial: ({ name }: { name: string }) => name[0] },
  },
});

const mutations = app.extend({
  typeDefs: `
    type Archived { book: Book query: Query! }
    extend type Mutation {
      publish(id: ID!): Book!
      deleteBook(id: ID!): Archived!
      signUp(input: AuthorCreateInput!): Author!
      rotateTokens: AuthorBatch!
      repriceThenFail: Boolean
      createOrSkip(titles: [String!]!): [Book!]!
    }`,
  resolvers: {
    Mutation: {
      publish: (_, { id }: { id: string }, { records }) => records.Book.update({ id }, { status: "inPrint" }),
      deleteBook: async (_, { id }: { id: string }, { records }) => ({
        book: await records.Book.update({ id }, { archived: true }),
        query: {},
      }),
      signUp: (_, { input }: Json, { records }) => records.Author.create({ ...input, token: "fresh" }),
      async rotateTokens(_, __, { db }) {
        const nodes = await db.update(authors).set({ token: "rotated" }).returning();
        return { count: nodes.length, nodes };
      },
      async repriceThenFail(_, __, { db, records }) {
        await db.update(books).set({ price: 0 });
        await records.Author.create({ name: "Cy" });
        throw new RequestError("CONFLICT", "The sale is over.");
      },
      createOrSkip: (_, { titles }: { titles: string[] }, { records }) =>
        Promise.all(
          titles.map((title) =>
            records.Book.create({ title, status: "inPrint", authorId: title === "bad" ? 404 : 1 }).catch(() => null),
          ),
        ),
    },
  },
});

const api = await store.serve([...models, queries, mutations]);
const titles = (list: Json[]) => list.map((book) => book?.title ?? null);

describe("rows that a query returns", () => {
  test("keep their order, and lose those that the caller may not read, however they were fetched", async () => {
    const query = "{ everyBook { title } bookSet { title } }";
    const { everyBook, bookSet } = await api.data(query);
    expect([titles(everyBook), titles(bookSet)]).toEqual([
      ["World", "Saga", "Essays"],
      ["Essays", "Saga", "World"],
    ]);
    expect(titles((await api.data(query, {}, ann)).everyBook)).toContain("Unfinished");
  });

  test("may be bare keys, and are null in a list that allows it where hidden, missing or impossible", async () => {
    const { byIds } = await api.data('{ byIds(ids: [3, 2, 404, "x", 3]) { title } }');
    expect(titles(byIds)).toEqual(["Saga", null, null, null, "Saga"]);
  });

  test("are NOT_FOUND where the field cannot be null", async () => {
    const missing = {
      code: "NOT_FOUND",
      message: "There is no Book here that the caller may read.",
      path: ["featured"],
    };
    for (const id of [2, 404]) expect(await api.error(`{ featured(id: ${id}) { title } }`)).toEqual(missing);
  });

  test("load their associations in batches, under the rules of rows and fields", async () => {
    let data: Json;
    const statements = await store.countStatements(async () => {
      data = await api.data("{ byIds(ids: [1, 3, 4]) { author { email books { title } } } }");
    });
    expect(data.byIds[0].author).toEqual({ email: null, books: [{ title: "Essays" }] });
    expect(statements).toBe(2);
  });

  test("may share a union with other types, at a statement for each model", async () => {
    const query = "{ search { __typename ... on Author { penName } ... on Book { title } ... on Notice { text } } }";
    expect((await api.data(query)).search).toEqual([
      { __typename: "Author", penName: "Bob" },
      { __typename: "Notice", text: "2 more" },
      { __typename: "Novel", title: "Saga" },
      { __typename: "Author", penName: "Ann" },
    ]);
    expect(await store.countStatements(() => api.data(query))).toBe(2);
  });

  test("may lie in types of the app's own, and are still loaded together", async () => {
    const query = "{ shelves { label: name books { title } curator { initial } } }";
    expect((await api.data(query)).shelves).toEqual([
      { label: "top", books: [{ title: "Essays" }], curator: { initial: "A" } },
      { label: "low", books: [{ title: "Saga" }], curator: { initial: "B" } },
    ]);
    expect(await store.countStatements(() => api.data(query))).toBe(2);
    expect(await api.requestPlainly(query)).toEqual({ data: await api.data(query) });
  });

  test.each([
    ["{ untyped { __typename } }", "Query.untyped returned a Hit of no known type. Name it in `__typename`."],
    ["{ keyless { title } }", "Query.keyless returned a Book with no `id`. Return its key."],
    ["{ writing { id } }", "`records` can write only in a mutation, a callback or a seed. Move the write into one."],
  ])("%s is a fault that the log explains", async (query, message) => {
    expect(await api.error(query)).toMatchObject({ code: "INTERNAL_SERVER_ERROR" });
    expect(api.faults.at(-1).message).toBe(message);
  });
});

describe("a generated type that a resolver fills", () => {
  test("is read by field name, whatever the aliases", async () => {
    expect(await api.data("{ feed { pageInfo { more: hasNextPage secret: endCursor } } }")).toEqual({
      feed: { pageInfo: { more: true, secret: null } },
    });
  });

  test("shows no hidden or guarded column of the rows in it", async () => {
    expect(await api.write("rotateTokens { count nodes { token: penName email } }")).toEqual({
      count: 2,
      nodes: [
        { token: "Ann", email: null },
        { token: "Bob", email: null },
      ],
    });
  });
});

describe("a generated input that a resolver passes on", () => {
  test("keeps its public names and its read rules, beside the resolver's own conditions", async () => {
    const find = async (args: string, headers = ann) =>
      (await api.data(`{ findAuthors(${args}) { id } }`, {}, headers)).findAuthors.map(({ id }: Json) => id);
    expect(await find('where: { penName: { eq: "Bob" }, books: { some: { status: { eq: IN_PRINT } } } }')).toEqual([
      "2",
    ]);
    expect(await find('where: { email: { eq: "bob@x" } }')).toEqual([]);
    expect(await find('where: { email: { eq: "bob@x" } }', admin)).toEqual(["2"]);
    expect(await find("where: {}, orderBy: [{ email: DESC }]")).toEqual(["1", "2"]);
    expect(await find("where: {}, orderBy: [{ email: DESC }]", admin)).toEqual(["2", "1"]);
  });

  test("keeps its write rules, while the resolver may add hidden columns", async () => {
    const withEmail = 'signUp(input: { penName: "Cy", email: "cy@x" }) { id }';
    expect(await api.refusal(withEmail, {}, ann)).toMatchObject({ message: "The caller may not set Author.email." });
    const nested = '{ title: "First", status: IN_PRINT, printedAt: "2021-01-01T01:00:00+01:00" }';
    expect(
      await api.write(`signUp(input: { penName: "Cy", books: { create: [${nested}] } }) { books { printedAt } }`),
    ).toEqual({
      books: [{ printedAt: "2021-01-01T00:00:00.000Z" }],
    });
    expect(await store.rows("select name, token from authors where id = 100")).toEqual(["Cy fresh"]);
  });
});

describe("a mutation", () => {
  test("writes under the caller's rules", async () => {
    expect(await api.refusal("publish(id: 2) { id }")).toMatchObject({ code: "NOT_FOUND" });
    expect(await api.write("publish(id: 2) { status author { penName } }", {}, ann)).toEqual({
      status: "IN_PRINT",
      author: { penName: "Ann" },
    });
  });

  test("may take the name of one that is left out, and return a row that has left the default scope", async () => {
    expect(
      await api.write("deleteBook(id: 1) { book { archived } query { byIds(ids: [1]) { id } book(id: 1) { id } } }"),
    ).toEqual({
      book: { archived: true },
      query: { byIds: [null], book: null },
    });
  });

  test("that fails undoes its own writes, Drizzle's too, and those of the fields before it", async () => {
    expect(await api.refusal('createAuthor(input: { penName: "Di" }) { id } repriceThenFail')).toMatchObject({
      code: "CONFLICT",
      message: "The sale is over.",
    });
  });

  test("is undone by a later field that fails", async () => {
    const fields = "rotateTokens { count } updateAuthor(id: 404, input: {}) { id }";
    expect(await api.refusal(fields)).toMatchObject({ code: "NOT_FOUND" });
  });

  test("may catch a write that fails, and go on", async () => {
    expect(titles(await api.write('createOrSkip(titles: ["a", "bad", "b"]) { title }'))).toEqual(["a", "b"]);
    expect(await store.rows("select title from books where id >= 100 order by id")).toEqual(["a", "b"]);
  });

  test("is refused by a server that gives it no transaction", async () => {
    const { errors } = await api.requestPlainly("mutation { rotateTokens { count } }");
    expect(errors?.[0]?.extensions.code).toBe("FORBIDDEN");
    expect(await store.rows("select token from authors order by id")).toEqual(["t1", "t2"]);
  });
});
