import { printSchema } from "graphql";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { createStore } from "../writing/support.js";
import { options, rows } from "./library.js";

const typeNames = { BookConnection: "BookPage", BaseBook: "PlainBook", BookStatus: "Stage", Deleted: "Removal" };
const app = defineApp({ ...options, typeNames });
const store = await createStore(app, rows);
const api = await store.serve([
  app.model("Author", (m) => ({
    associations: { books: m.hasMany("Book"), reviews: m.hasMany("Review", { as: "subject", dependent: "destroy" }) },
    computed: {
      rating: m.computed({ type: "JSON", needs: { reviews: { stars: true } }, resolve: ({ reviews }) => reviews }),
      unfinished: m.computed({ type: "Int", needs: {}, resolve: () => 1 }),
    },
    fields: { id: { name: "number" }, books: { name: "works" }, unfinished: { hidden: true } },
    names: { singular: "writer", plural: "writers" },
    operations: { list: "everyone", upsert: false, deleteMany: false },
  })),
  app.model("Book", (m) => ({
    associations: { author: m.belongsTo("Author"), reviews: m.hasMany("Review", { as: "subject" }) },
    computed: { stage: m.computed({ type: "Stage!", needs: { status: true }, resolve: ({ status }) => status }) },
    fields: { title: { name: "heading" }, author: { name: "writer" }, authorId: { hidden: true } },
    validates: { title: { presence: true } },
  })),
  app.model("Atlas", () => ({ hidden: true })),
  app.model("Review", () => ({ hidden: true })),
]);
const sdl = printSchema(api.schema);

test("a model's operations take its words, their own names, or are left out", () => {
  const roots = [api.schema.getQueryType(), api.schema.getMutationType()];
  const names = roots.flatMap((type) => Object.keys(type?.getFields() ?? {}));
  expect(names.filter((name) => /writer|author|everyone/i.test(name))).toEqual([
    ...["writer", "writerBy", "everyone", "writersConnection", "writersAggregate"],
    ...["createWriter", "updateWriter", "deleteWriter", "createWriters", "updateWriters"],
  ]);
});

test("a renamed column or association has its new name in keys, filters, orders and aggregates", async () => {
  const data = await api.data(`{
    writer(number: 2) {
      works(where: { heading: { ne: "x" }, writer: { number: { eq: 2 } } }, orderBy: [{ heading: DESC }]) { heading }
      worksConnection { totalCount }
      worksAggregate { min { heading } }
    }
    everyone(where: { works: { some: { heading: { eq: "Essays" } } } }, orderBy: [{ works: { count: ASC } }]) { number }
  }`);
  expect(data).toEqual({
    writer: {
      works: [{ heading: "World" }, { heading: "Saga" }],
      worksConnection: { totalCount: 2 },
      worksAggregate: { min: { heading: "Saga" } },
    },
    everyone: [{ number: "1" }],
  });
});

test("and in inputs and their issues, while server code keeps the declared name", async () => {
  const create = (heading: string) =>
    `createWriter(input: { name: "Cy", works: { create: [{ heading: "${heading}" }] } }) { works { heading } }`;
  expect(await api.write(create("First"))).toEqual({ works: [{ heading: "First" }] });
  expect(await api.issues(create(""))).toEqual(["input.works.create.0.heading blank"]);
  expect(await api.run(({ records }) => records.Book.find({ id: 1 }))).toMatchObject({ title: "Essays" });
});

test("a hidden foreign key leaves its association to be read and written", async () => {
  expect(sdl).not.toMatch(/authorId|unfinished/);
  expect(
    await api.write("updateBook(id: 1, input: { writer: { connect: { number: 2 } } }) { writer { name } }"),
  ).toEqual({
    writer: { name: "Bob" },
  });
});

test("a hidden model leaves the schema with every association to it, and still works on the server", async () => {
  expect(sdl).not.toMatch(/review/i);
  expect(await api.data("{ writer(number: 2) { rating } }")).toEqual({ writer: { rating: [{ id: 4, stars: 1 }] } });
  await api.write("deleteWriter(number: 2) { count }");
  expect(await store.rows("select id from reviews order by id")).toEqual(["1", "2", "3"]);
});

test("the rows of a hidden subtype pass for the model that it extends", async () => {
  expect(sdl).not.toMatch(/atlas/i);
  expect(await api.data("{ book(id: 4) { __typename stage } }")).toEqual({
    book: { __typename: "PlainBook", stage: "IN_PRINT" },
  });
});

test("`typeNames` renames generated types", async () => {
  expect(Object.keys(typeNames).filter((name) => api.schema.getType(name))).toEqual([]);
  expect(await api.data("{ booksConnection { __typename } }")).toEqual({ booksConnection: { __typename: "BookPage" } });
  expect(await api.write("deleteBook(id: 1) { __typename }")).toEqual({ __typename: "Removal" });
});
