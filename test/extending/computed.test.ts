import { RequestError } from "hasmany";
import { expect, test } from "vitest";
import { ann } from "../access/support.js";
import type { Json } from "../support/api.js";
import { createStore } from "../writing/support.js";
import { app, bookRules, rows } from "./library.js";

const store = await createStore(app, rows);
const api = await store.serve([
  app.model("Author", (m) => ({
    associations: {
      books: m.hasMany("Book"),
      reviews: m.hasMany("Review", { as: "subject" }),
      address: m.embedsOne("Address"),
    },
    computed: {
      given: m.computed({ type: "JSON!", needs: { token: true, books: { title: true } }, resolve: (row) => row }),
      stars: m.computed({
        type: "[Int!]!",
        needs: { books: { reviews: { stars: true } } },
        resolve: ({ books }: Json) => books.flatMap((book: Json) => book.reviews.map((each: Json) => each.stars)),
      }),
      lastBook: m.computed({ type: "Book", needs: { books: {} }, resolve: ({ books }: Json) => books.at(-1) }),
      namesake: m.computed({
        type: "String",
        needs: {},
        resolve: async ({ id }, _, { records }) => (await records.Book.find({ id }))?.title,
      }),
      isMe: m.computed({ type: "Boolean!", needs: {}, resolve: ({ id }, _, { context }) => id === context.viewer }),
      domain: m.computed({ type: "String!", needs: { email: true }, resolve: ({ email }) => email?.split("@")[1] }),
      faulty: m.computed({
        type: "String",
        needs: { token: true },
        resolve({ id, token }) {
          throw id === 1 ? new RequestError("UNAVAILABLE", "Try later.") : new Error(`Bad token ${token}`);
        },
      }),
    },
    fields: {
      token: { hidden: true },
      domain: { name: "mailDomain", read: ({ viewer }) => ({ id: { eq: viewer } }) },
    },
  })),
  app.model("Book", (m) => ({
    associations: { author: m.belongsTo("Author"), reviews: m.hasMany("Review", { as: "subject" }) },
    access: bookRules,
    computed: {
      label: m.computed({ type: "String!", needs: { title: true }, resolve: ({ title }) => title }),
      reviewCount: m.computed({ type: "Int!", needs: { reviews: {} }, resolve: ({ reviews }: Json) => reviews.length }),
      excerpt: m.computed({
        type: "String!",
        args: { length: "Int!", ending: "String" },
        needs: { title: true },
        resolve: ({ title }, args: { length: number; ending?: string }) =>
          title.slice(0, args.length) + (args.ending ?? ""),
      }),
      printedBefore: m.computed({
        type: "DateTime",
        args: { time: "DateTime!" },
        needs: { printedAt: true },
        resolve: ({ printedAt }, { time }: { time: string }) =>
          printedAt && printedAt < new Date(time) ? printedAt : null,
      }),
      statusUnless: m.computed({
        type: "BookStatus",
        args: { is: "BookStatus!" },
        needs: { status: true },
        resolve: ({ status }, { is }) => (status === is ? null : status),
      }),
    },
  })),
  app.model("Novel", (m) => ({
    computed: {
      label: m.computed({
        type: "String!",
        needs: { title: true, author: { name: true } },
        resolve: ({ title, author }: Json) => `${title}, a novel by ${author.name}`,
      }),
    },
  })),
  app.model("Atlas", (m) => ({ computed: { scale: m.computed({ type: "Int!", needs: {}, resolve: () => 50_000 }) } })),
  app.model("Review", (m) => ({
    associations: { subject: m.belongsToPolymorphic() },
    computed: {
      about: m.computed({
        type: "String!",
        needs: { subject: { title: true, name: true } },
        resolve: ({ subject }: Json) => `${subject.__typename} ${subject.title ?? subject.name}`,
      }),
    },
  })),
  app.model("Address", (m) => ({
    computed: {
      line: m.computed({
        type: "String!",
        needs: { street: true, city: true },
        resolve: (a) => `${a.street}, ${a.city}`,
      }),
    },
  })),
]);

/** The value of a field for each row of a list, and the statements that it took. */
async function valuesOf(list: string, field: string, headers = {}) {
  let values: unknown[] = [];
  const statements = await store.countStatements(async () => {
    values = (await api.data(`{ all: ${list} { value: ${field} } }`, {}, headers)).all.map((row: Json) => row.value);
  });
  return { values, statements };
}

test("a resolver is given the key and what it needs, hidden columns included, under the caller's row rules", async () => {
  const given = async (headers = {}) => (await valuesOf("authors", "given", headers)).values[0];
  expect(await given()).toEqual({ id: 1, token: "t1", books: [{ id: 1, title: "Essays" }] });
  expect(await given(ann)).toMatchObject({ books: [{ title: "Essays" }, { title: "Unfinished" }] });
});

test("needs cost no statement for a column or a parent, and one for each level of lists", async () => {
  expect(await valuesOf("books", "label")).toEqual({
    values: ["Essays", "Saga, a novel by Bob", "World"],
    statements: 1,
  });
  expect(await valuesOf("authors", "stars")).toEqual({ values: [[5, 2], [4]], statements: 3 });
});

test("the subtypes of a model share what an inherited field needs", async () => {
  expect(await valuesOf("books", "reviewCount")).toEqual({ values: [2, 1, 0], statements: 2 });
});

test("a subtype may add a field of its own", async () => {
  expect(await api.data("{ books { ... on Atlas { scale } } }")).toEqual({ books: [{}, {}, { scale: 50_000 }] });
});

test("a polymorphic parent comes with its type and the needs that it has", async () => {
  const values = ["Book Essays", "Book Essays", "Novel Saga", "Author Bob"];
  expect(await valuesOf("reviews", "about")).toEqual({ values, statements: 1 });
});

test("a document may have one", async () => {
  expect((await valuesOf("authors", "address { line }")).values).toEqual([{ line: "High St, Ely" }, null]);
});

test("each alias has its own arguments, and no alias changes what the resolver is given", async () => {
  const query = '{ book(id: 1) { a: excerpt(length: 1) title: excerpt(length: 3, ending: "…") id: title } }';
  expect(await api.data(query)).toEqual({ book: { a: "E", title: "Ess…", id: "Essays" } });
});

test("scalars and enums are checked on the way in and written on the way out", async () => {
  const query = '{ book(id: 1) { printedBefore(time: "2020-05-01T02:00:00+01:00") statusUnless(is: DRAFT) } }';
  expect(await api.data(query)).toEqual({
    book: { printedBefore: "2020-05-01T00:00:00.000Z", statusUnless: "IN_PRINT" },
  });
  expect(await api.error('{ book(id: 1) { printedBefore(time: "soon") } }')).toMatchObject({
    code: "BAD_USER_INPUT",
    message: expect.stringMatching(/^time: the value does not fit/),
  });
});

test("rows that it returns are loaded together, with their own associations", async () => {
  expect(await valuesOf("authors", "lastBook { __typename title reviews { stars } }")).toEqual({
    values: [
      { __typename: "BaseBook", title: "Essays", reviews: [{ stars: 5 }, { stars: 2 }] },
      { __typename: "Atlas", title: "World", reviews: [] },
    ],
    statements: 4,
  });
});

test("it has the context, and records whose look-ups share a statement and obey the rules", async () => {
  expect((await valuesOf("authors", "isMe", ann)).values).toEqual([true, false]);
  expect(await valuesOf("authors", "namesake")).toEqual({ values: ["Essays", null], statements: 2 });
});

test("it can be renamed and guarded, and is then null where denied", async () => {
  expect((await valuesOf("authors", "mailDomain", ann)).values).toEqual(["x", null]);
});

test("what it throws stays at its field, and only a RequestError reaches the client", async () => {
  const { data, errors = [] } = await api.request("{ authors { name faulty } }");
  expect(data.authors).toEqual([
    { name: "Ann", faulty: null },
    { name: "Bob", faulty: null },
  ]);
  expect(errors.map(({ extensions }) => extensions.code)).toEqual(["UNAVAILABLE", "INTERNAL_SERVER_ERROR"]);
  expect(JSON.stringify(errors)).not.toContain("t2");
});

test("it shows the new state in a mutation's result, and works under graphql-js alone", async () => {
  expect(await api.write('updateBook(id: 3, input: { title: "Epic" }) { label }')).toEqual({
    label: "Epic, a novel by Bob",
  });
  const query = "{ authorsConnection { nodes { stars lastBook { label } } } }";
  expect(await api.requestPlainly(query)).toEqual({ data: await api.data(query) });
});
