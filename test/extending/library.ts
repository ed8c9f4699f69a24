import { boolean, integer, jsonb, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { context } from "../access/support.js";
import { id } from "../writing/support.js";

export const options = {
  tables: {
    Author: pgTable("authors", { id: id(), name: text().notNull(), email: text(), token: text(), address: jsonb() }),
    Book: pgTable("books", {
      id: id(),
      type: text(),
      authorId: integer(),
      title: text().notNull(),
      status: integer().notNull().default(0),
      price: integer(),
      archived: boolean().notNull().default(false),
      printedAt: timestamp({ withTimezone: true }),
    }),
    Review: pgTable("reviews", { id: id(), subjectType: text(), subjectId: integer(), stars: integer() }),
    Visit: pgTable("visits", { path: text() }),
  },
  subtypes: { Novel: "Book", Atlas: "Book" },
  documents: { Address: { street: text(), city: text() } },
  enums: { Book: { status: ["draft", "inPrint"] } },
  casing: "snake_case",
  context,
  access: { read: true, write: true },
} as const;

export const app = defineApp(options);

export const rows = `
  insert into authors values (1, 'Ann', 'ann@x', 't1', '{"street":"High St","city":"Ely"}'), (2, 'Bob', 'bob@x', 't2', null);
  insert into books (id, type, author_id, title, status, price, printed_at) values
    (1, null, 1, 'Essays', 1, 10, '2020-05-01Z'), (2, 'Novel', 1, 'Unfinished', 0, 20, null),
    (3, 'Novel', 2, 'Saga', 1, 30, null), (4, 'Atlas', 2, 'World', 1, 40, null);
  insert into reviews values (1, 'Book', 1, 5), (2, 'Book', 1, 2), (3, 'Book', 3, 4), (4, 'Author', 2, 1);`;

/** A draft is for its author's eyes. */
export const bookRules = {
  read: ({ viewer }: { viewer: number }) => ({
    OR: [{ status: { eq: "inPrint" as const } }, { authorId: { eq: viewer } }],
  }),
};
