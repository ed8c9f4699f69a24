import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { buildApi } from "../../src/graphql/api.js";
import type { Json } from "../support/api.js";
import { options } from "./library.js";

/** What stops the app from starting. Types would catch some of it, but JavaScript has none. */
function mistakesIn(declare: (app: Json) => unknown[], more: object = {}) {
  const app: Json = defineApp({ ...options, ...more });
  try {
    buildApi(app.schema(declare(app)));
  } catch (error) {
    expect(error).toMatchObject({ name: "DeclarationError" });
    return (error as Error).message;
  }
  return "";
}

const resolve = () => null;
const MEND = "Mend your declaration. To free a generated name, use `operations`, `fields` or `typeNames`.";

describe("a computed field", () => {
  const computing = (field: object, name = "extra") =>
    mistakesIn((app) => [
      app.model("Author", (m: Json) => ({
        associations: { books: m.hasMany("Book") },
        computed: { [name]: m.computed({ type: "Int", needs: {}, resolve, ...field }) },
      })),
    ]);

  test.each([
    [{ needs: { emial: true } }, 'it needs "emial", which Author does not have.\nDid you mean "email"?'],
    [
      { needs: { books: { colour: true } } },
      'it needs "colour", which Book does not have.\nName a column or association in `needs`.',
    ],
    [{ type: "[Int" }, '"[Int" is no GraphQL type.\nWrite one such as "String!" or "[Post!]!".'],
    [{ type: undefined }, 'it has no `type`.\nWrite one such as "String!" or "[Post!]!".'],
    [{ args: { n: "Int = 1" } }, '"Int = 1" is no GraphQL type.\nWrite one such as "String!" or "[Post!]!".'],
    [{ type: "Colour" }, `Unknown type "Colour".\n${MEND}`],
    [{ args: { "max-length": "Int" } }, 'GraphQL does not allow the name "max-length".\nRename it.'],
    [{ resolve: undefined }, "it has no `resolve` function.\nAdd `resolve: (row, args, tools) => …`."],
    [{ need: {} }, '`need` is not an option here.\nDid you mean "needs"?'],
    [
      { type: "[Visit!]!" },
      "it returns Visit, which has no primary key to load its rows by.\nDeclare a `primaryKey`, or return a type of your own.",
    ],
  ])("with %o", (field, message) => {
    expect(computing(field)).toBe(`Author.extra: ${message}`);
  });

  test("with a name that is taken", () => {
    expect(computing({}, "email")).toBe(
      "Author.email: a computed field and a column or delegate have this name.\nRename the computed field.",
    );
    expect(computing({}, "booksAggregate")).toBe(
      `Author.booksAggregate: Field "Author.booksAggregate" already exists in the schema. It cannot also be defined in this type extension.\n${MEND}`,
    );
  });

  test("with an output type for an argument", () => {
    expect(computing({ args: { book: "Book" } })).toBe(
      "The schema: The type of Author.extra(book:) must be Input Type but got: Book.\nChange the models or the extension, so that the schema is valid GraphQL.",
    );
  });
});

describe("an extension", () => {
  const extending = (typeDefs: unknown, resolvers: object = {}) =>
    mistakesIn((app) => [app.extend({ typeDefs, resolvers })]);
  const top = "extend type Query { top: Book }";

  test.each([
    [
      "bad SDL",
      "type Query {\n top Book }",
      {},
      'app.extend: in line 2 of `typeDefs`: Syntax Error: Expected ":", found Name "Book".\nWrite it as GraphQL SDL.',
    ],
    [
      "a parsed document",
      { kind: "Document" },
      {},
      "app.extend: `typeDefs` is no string.\nGive the SDL as text, with no tag.",
    ],
    ["an unknown type", "type Query { top: Colour }", {}, `app.extend: Unknown type "Colour".\n${MEND}`],
    [
      "a generated field's name",
      "type Query { books: Int }",
      {},
      `app.extend: Field "Query.books" already exists in the schema. It cannot also be defined in this type extension.\n${MEND}`,
    ],
    [
      "no resolver for a root field",
      top,
      {},
      "Query.top: it has no resolver.\nAdd `Query: { top() { … } }` to `resolvers`.",
    ],
    [
      "no resolver for a model's field",
      "extend type Author { age: Int }",
      {},
      "Author.age: it has no resolver.\nAdd `Author: { age() { … } }` to `resolvers`.",
    ],
    [
      "a resolver that is no function",
      "type Note { text: String }",
      { Note: { text: "x" } },
      "Note.text: its resolver is no function.\nWrite it as `(parent, args, tools) => …`.",
    ],
    [
      "a misspelled resolver",
      "type Note { text: String }",
      { Note: { txet: resolve } },
      'Note.txet: it has a resolver, but no `typeDefs` declare it.\nDid you mean "text"?',
    ],
    [
      "a resolver for a generated field",
      top,
      { Query: { top: resolve, books: resolve } },
      "Query.books: it has a resolver, but the field is generated.\nRename or leave out the generated one with `operations` or `fields`, and declare yours in `typeDefs`.",
    ],
    [
      "a `__resolveType`",
      "union Hit = Author",
      { Hit: { __resolveType: resolve } },
      "Hit.__resolveType: a type is not resolved this way.\nReturn `__typename` with each value of the type.",
    ],
    [
      "a field for a generated input",
      "extend input BookWhere { cheap: Boolean }",
      {},
      "BookWhere: `typeDefs` add to it, but only a model, Query and Mutation can be extended.\nDefine a type of your own, or add a scope or computed field to the model.",
    ],
    [
      "keyless rows inside a generated type",
      "type Query { log: VisitBatch }",
      { Query: { log: resolve } },
      "Query.log: it returns Visit, which has no primary key to load its rows by.\nDeclare a `primaryKey`, or return a type of your own.",
    ],
  ])("with %s", (_, typeDefs, resolvers, message) => {
    expect(extending(typeDefs, resolvers)).toBe(message);
  });

  test("with a resolver that another has too", () => {
    const resolvers = { Query: { top: resolve } };
    expect(
      mistakesIn((app) => [app.extend({ typeDefs: top, resolvers }), app.extend({ typeDefs: "scalar A", resolvers })]),
    ).toBe("Query.top: it has two resolvers.\nRemove one.");
  });

  test("that returns a hidden model", () => {
    const hidden = (app: Json) => app.model("Book", () => ({ hidden: true }));
    expect(
      mistakesIn((app) => [hidden(app), app.extend({ typeDefs: top, resolvers: { Query: { top: resolve } } })]),
    ).toBe(
      "Book: it is hidden, but a custom or computed field has its type.\nShow it and leave out its `operations`, or return a type of your own.",
    );
  });
});

describe("a new name", () => {
  const author = (declared: object) => mistakesIn((app) => [app.model("Author", () => declared)]);
  const renaming = (typeNames: object) => mistakesIn(() => [], { typeNames });

  test("for an operation", () => {
    expect(author({ operations: { updateAll: false } })).toMatch(/^Author: `updateAll` is not an option here.\n/);
    expect(author({ operations: { list: true } })).toBe(
      "Author: `operations.list` is true.\nGive a name, or `false` to leave it out.",
    );
    expect(author({ operations: { list: "all-authors" } })).toBe(
      'Author: the `list` operation of Author would be named "all-authors", which GraphQL does not allow.\nRename it in Author: `operations: { list: "…" }`, or all its operations with `names`.',
    );
  });

  test("for a field", () => {
    expect(author({ fields: { email: { name: "name" } } })).toBe(
      'Author.email: Author.name and Author.email would both be named "name".\nRename it in Author: `fields: { email: { name: "…" } }`.',
    );
  });

  test("for a type", () => {
    expect(renaming({ BookConection: "BookPage" })).toBe(
      'typeNames.BookConection: no generated type has this name.\nDid you mean "BookConnection"?',
    );
    expect(renaming({ Book: "Volume" })).toBe(
      "typeNames.Book: this is the model Book, which `typeNames` does not rename.\nGive the model another name in `defineApp`.",
    );
    expect(renaming({ BookConnection: "Author" })).toBe(
      'Author: the model Author and the connection of Book would both be named "Author".\nRename the generated type in `defineApp`: `typeNames: { BookConnection: "…" }`.',
    );
  });
});
