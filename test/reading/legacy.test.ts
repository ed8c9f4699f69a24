import { sql } from "drizzle-orm";
import { integer, pgMaterializedView, pgSchema, pgTable, pgView, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";
import { expectMany, expectOne, named, names, serve } from "./support.js";

test("names may hold quotes, spaces, keywords and anything else that Postgres allows", async () => {
  const archive = pgSchema('Old "Archive"');
  const shelves = archive.table("the shelf's; --", { id: integer("select").primaryKey(), name: text('a "name" $1 ?') });
  const books = archive.table("Books.2", { id: integer("#").primaryKey(), name: text("#0"), shelfId: integer("?") });
  const owners = pgTable("owners", { id: integer("水").primaryKey(), name: text("t0") });
  const loans = pgTable("t1", { bookId: integer("order"), ownerId: integer("back\\slash") });
  const app = defineApp({ tables: { Shelf: shelves, Book: books, Owner: owners } });
  const schema = app.schema([
    app.model("Shelf", (m) => ({
      associations: { books: m.hasMany("Book"), owners: m.hasMany("Owner", { through: "books" }) },
    })),
    app.model("Book", (m) => ({
      associations: { shelf: m.belongsTo("Shelf"), owners: m.hasAndBelongsToMany("Owner", { joinTable: loans }) },
    })),
  ]);
  const db = await createDatabase(String.raw`
    create schema "Old ""Archive""";
    create table "Old ""Archive"""."the shelf's; --" ("select", "a ""name"" $1 ?") as values (1, 'Top'), (2, 'Low');
    create table "Old ""Archive"""."Books.2" ("#", "#0", "?") as values (1, 'Emma', 2), (2, 'Ada', 2), (3, 'Kim', null);
    create table owners ("水", t0) as values (1, 'Ann'), (2, 'Bo');
    create table t1 ("order", "back\slash") as values (1, 2), (2, 2), (2, 1)`);
  const api = { ...(await createApi(schema, db)), db };

  await expectMany(api, "shelves.books", { Top: [], Low: ["Emma", "Ada"] });
  await expectMany(api, "shelves.owners", { Top: [], Low: ["Ann", "Bo"] });
  await expectMany(api, "books.owners", { Emma: ["Bo"], Ada: ["Ann", "Bo"], Kim: [] });
  await expectOne(api, "books.shelf", { Emma: "Low", Ada: "Low", Kim: null });
  const { shelves: all } = await api.data("{ shelves { books(limit: 1) { shelf { name } } } }");
  expect(all).toEqual([{ books: [] }, { books: [{ shelf: { name: "Low" } }] }]);
});

test("a column or association goes by its GraphQL name in every argument", async () => {
  const authors = pgTable("authors", { "author no": integer().primaryKey(), "full name": text().unique() });
  const books = pgTable("books", { ...named(), authorNo: integer().references(() => authors["author no"]) });
  const app = defineApp({ tables: { Author: authors, Book: books } });
  const Book = app.model("Book", (m) => ({
    associations: { author: m.belongsTo("Author") },
    fields: { author: { name: "by" } },
  }));
  const Author = app.model("Author", (m) => ({
    associations: { books: m.hasMany("Book") },
    fields: { "author no": { name: "id" }, "full name": { name: "name" }, books: { name: "works" } },
  }));
  const api = await serve(
    app.schema([Author, Book]),
    "insert into authors values (1, 'Woolf'), (2, 'Austen'); insert into books values (1, 'Orlando', 1), (2, 'Emma', 2)",
  );
  await expectMany(api, "authors.works", { Woolf: ["Orlando"], Austen: ["Emma"] });
  await expectOne(api, "books.by", { Orlando: "Woolf", Emma: "Austen" });
  const query = '{ author(id: 1) { name } authorBy(key: { name: "Austen" }) { id } authorsAggregate { max { name } } }';
  expect(await api.data(query)).toEqual({
    author: { name: "Woolf" },
    authorBy: { id: "2" },
    authorsAggregate: { max: { name: "Woolf" } },
  });
});

test("tables of one name in two schemas stay apart", async () => {
  const billing = pgSchema("billing");
  const accounts = pgTable("accounts", named());
  const billingAccounts = billing.table("accounts", { ...named(), accountId: integer() });
  const app = defineApp({ tables: { Account: accounts, BillingAccount: billingAccounts } });
  const Account = app.model("Account", (m) => ({ associations: { billingAccounts: m.hasMany("BillingAccount") } }));
  const api = await serve(
    app.schema([Account]),
    `insert into accounts values (1, 'Ann'), (2, 'Bo'); insert into billing.accounts values (1, 'card', 2), (2, 'cash', 2)`,
    { also: { billing } },
  );
  await expectMany(api, "accounts.billingAccounts", { Ann: [], Bo: ["card", "cash"] });

  const { page } = await api.data("{ page: accountsConnection(first: 1) { pageInfo { endCursor } } }");
  const query =
    "query ($endCursor: String) { billingAccountsConnection(after: $endCursor) { totalCount nodes { id } } }";
  expect(await api.error(query, page.pageInfo)).toMatchObject({ code: "BAD_USER_INPUT" });
});

describe("views", async () => {
  const teams = pgTable("teams", named());
  const columns = () => ({ id: integer(), name: text(), teamId: integer() });
  const app = defineApp({
    tables: { Team: teams, Player: pgView("players", columns()).existing(), Fan: pgView("fans", columns()).existing() },
  });
  const api = await serve(
    app.schema([
      app.model("Team", (m) => ({ associations: { players: m.hasMany("Player"), fans: m.hasMany("Fan") } })),
      app.model("Player", (m) => ({ primaryKey: "id", associations: { team: m.belongsTo("Team") } })),
    ]),
    `insert into teams values (1, 'Reds'), (2, 'Blues');
     create view players (id, name, "teamId") as values (2, 'Ann', 1), (1, 'Bo', 1), (3, 'Cy', null);
     create view fans (id, name, "teamId") as values (1, 'Di', 2), (1, 'Di', 2)`,
  );

  test("one with a declared key is read as a table is", async () => {
    await expectMany(api, "teams.players", { Reds: ["Bo", "Ann"], Blues: [] });
    await expectOne(api, "players.team", { Bo: "Reds", Ann: "Reds", Cy: null });
    expect(await api.data("{ player(id: 3) { name } }")).toEqual({ player: { name: "Cy" } });
  });

  test("a keyless one keeps rows that are alike, and has no look-up or connection", async () => {
    await expectMany(api, "teams.fans", { Reds: [], Blues: ["Di", "Di"] }, { paged: false });
    const roots = Object.keys(api.schema.getQueryType()?.getFields() ?? {});
    expect(roots.filter((name) => name.startsWith("fan"))).toEqual(["fans", "fansAggregate"]);
  });
});

test("a materialized view may be declared by its query, and scoped with SQL", async () => {
  const teams = pgTable("teams", named());
  const goals = pgTable("goals", { scorerName: text("scorer_name"), teamId: integer("team_id") });
  const scorers = pgMaterializedView("scorers").as((query) =>
    query
      .select({ name: goals.scorerName, teamId: goals.teamId, total: sql<number>`count(*)`.as("total") })
      .from(goals)
      .groupBy(goals.scorerName, goals.teamId),
  );
  const app = defineApp({ tables: { Team: teams, Scorer: scorers } });
  const Team = app.model("Team", (m) => ({
    associations: {
      stars: m.hasMany("Scorer", {
        where: { SQL: (row) => sql`${row.total} > ${row.teamId}` },
        orderBy: [{ total: "DESC" }],
      }),
    },
  }));
  const api = await serve(
    app.schema([Team]),
    `insert into teams values (1, 'Reds');
     insert into goals select case when n > 3 then 'Bo' when n > 1 then 'Ann' else 'Cy' end, 1 from generate_series(1, 13) n;
     refresh materialized view scorers`,
    { also: { goals } },
  );
  await expectMany(api, "teams.stars", { Reds: ["Bo", "Ann"] }, { paged: false });
});

test("a self-association works ten deep, in selections, filters and orders, under long names", async () => {
  const link = "theCategoryThatThisOneIsFiledUnderInTheCatalogueOfTheWholeLibrary";
  const categories = pgTable("c".repeat(63), { ...named(), parentId: integer("p".repeat(63)) });
  const app = defineApp({ tables: { Category: categories } });
  const Category = app.model("Category", (m) => ({
    associations: {
      [link]: m.belongsTo("Category", { foreignKey: "parentId" }),
      children: m.hasMany("Category", { foreignKey: "parentId" }),
    },
  }));
  const api = await serve(
    app.schema([Category]),
    `insert into ${"c".repeat(63)} select n, 'n' || n, nullif(n - 1, 0) from generate_series(1, 12) n`,
  );
  const nest = <T>(wrap: (inner: T) => T, innermost: T) => Array.from({ length: 10 }).reduce<T>(wrap, innermost);
  const up = (innermost: string) => nest((inner) => `{ ${link}: ${inner} }`, innermost);

  const data = await api.data(`{
    up: category(id: 12) ${nest((inner) => `{ ${link} ${inner} }`, "{ name }")}
    down: category(id: 1) ${nest((inner) => `{ children(limit: 1) ${inner} }`, "{ name }")}
    below: categories(where: ${up('{ name: { eq: "n1" } }')}) { name }
    above: categories(where: ${nest((inner) => `{ children: { some: ${inner} } }`, "{}")}) { name }
    sorted: categories(orderBy: [${up("{ name: DESC_NULLS_LAST }")}], limit: 3) { name }
  }`);
  expect(data.up).toEqual(nest<object>((inner) => ({ [link]: inner }), { name: "n2" }));
  expect(data.down).toEqual(nest<object>((inner) => ({ children: [inner] }), { name: "n11" }));
  expect([data.below, data.above, data.sorted].map(names)).toEqual([["n11"], ["n1", "n2"], ["n12", "n11", "n1"]]);
});

test("a table of 120 columns is read whole, many times over in one query", async () => {
  const columns = Array.from({ length: 120 }, (_, index) => `${"c".repeat(60)}${index}`);
  const wide = pgTable("sheets", {
    id: integer().primaryKey(),
    ...Object.fromEntries(columns.map((name) => [name, integer()])),
  });
  const app = defineApp({ tables: { Sheet: wide } });
  const Sheet = app.model("Sheet", (m) => ({
    associations: { same: m.belongsTo("Sheet", { foreignKey: "id" }), all: m.hasMany("Sheet", { foreignKey: "id" }) },
  }));
  const api = await serve(app.schema([Sheet]), `insert into sheets values (1, ${[...columns.keys()]})`);
  const row = Object.fromEntries(columns.map((name, index) => [name, index]));
  const aliases = Array.from({ length: 15 }, (_, index) => `a${index}`);

  const data = await api.data(`
    fragment Whole on Sheet { ${columns} }
    { sheet(id: 1) { all(limit: 1) { ...Whole } ${aliases.map((alias) => `${alias}: same { ...Whole }`)} }
      sheetsAggregate { min { ${columns} } max { ${columns} } }
      sheetsConnection(orderBy: [${columns.map((name) => `{ ${name}: ASC }`)}]) { nodes { ...Whole } } }`);
  expect(data).toEqual({
    sheet: { all: [row], ...Object.fromEntries(aliases.map((alias) => [alias, row])) },
    sheetsAggregate: { min: row, max: row },
    sheetsConnection: { nodes: [row] },
  });
});
