import { describe, expect, test } from "vitest";
import { migrationFiles } from "../cli/migration-files.js";
import { createProject, type RunningCli, startCli } from "../support/cli.js";
import { createDatabase, engines } from "../support/database.js";
import { times } from "./support.js";

const TABLES = `
  create table books (id serial primary key, title text not null, pages_count int not null default 0);
  create table pages (id serial primary key, book_id int not null references books);
  create table notes (id serial primary key, page_id int not null references pages, text text not null);`;

/** A note that says "stall" stops its write once thousands of rows are in the database, and says so. */
const SCHEMA = `
  import { setTimeout } from "node:timers/promises";
  import { integer, pgTable, serial, text } from "drizzle-orm/pg-core";
  import { defineApp } from "hasmany";

  const id = () => serial().primaryKey();
  const app = defineApp({
    tables: {
      Book: pgTable("books", { id: id(), title: text().notNull(), pagesCount: integer().notNull().default(0) }),
      Page: pgTable("pages", { id: id(), bookId: integer().notNull() }),
      Note: pgTable("notes", { id: id(), pageId: integer().notNull(), text: text().notNull() }),
    },
    casing: "snake_case",
    access: { read: true, write: true },
  });

  async function beforeCreate({ row, records }) {
    if (row.text !== "stall") return;
    console.log(\`stalled with \${await records.Page.count()} pages\`);
    for (;;) await records.Page.count().then(() => setTimeout(20));
  }

  export default app.schema([
    app.model("Book", (m) => ({ associations: { pages: m.hasMany("Page") } })),
    app.model("Page", (m) => ({
      associations: { book: m.belongsTo("Book", { counterCache: true }), notes: m.hasMany("Note") },
    })),
    app.model("Note", () => ({ callbacks: { beforeCreate } })),
  ]);`;

const createBook = (server: RunningCli, title: string, lastNote = "fine") =>
  server.request("mutation ($input: BookCreateInput!) { createBook(input: $input) { title } }", {
    input: {
      title,
      pages: { create: times(2000, (n) => ({ notes: { create: [{ text: n < 1999 ? "fine" : lastNote }] } })) },
    },
  });

async function expectBooks(server: RunningCli, titles: string[]) {
  const count = 2000 * titles.length;
  expect(
    await server.request("{ books { title pagesCount } pagesAggregate { count } notesAggregate { count } }"),
  ).toEqual({
    data: {
      books: titles.map((title) => ({ title, pagesCount: 2000 })),
      pagesAggregate: { count },
      notesAggregate: { count },
    },
  });
}

/** Starts a second book after a first that was acknowledged, and resolves when the second is half written. */
async function stall(server: RunningCli) {
  expect(await createBook(server, "kept")).toEqual({ data: { createBook: { title: "kept" } } });
  const response = createBook(server, "lost", "stall").catch(() => "no response");
  await expect.poll(() => server.output.stdout).toContain("stalled with 4000 pages");
  return { response };
}

describe.each(engines)("on %s", (engine) => {
  test("a server killed in a large nested write keeps nothing of it, and all that it acknowledged", async () => {
    const files = { "schema/index.ts": SCHEMA, ...migrationFiles(TABLES) };
    const cwd = await createProject(files, ["@electric-sql/pglite"]);
    const env = engine === "postgres" ? { DATABASE_URL: (await createDatabase(TABLES)).url } : {};
    const start = () => startCli([engine === "postgres" ? "serve" : "dev"], { cwd, env });

    const server = await start();
    const { response } = await stall(server);
    await server.stop("SIGKILL");
    expect(await response).toBe("no response");

    const restarted = await start();
    await createBook(restarted, "next");
    await expectBooks(restarted, ["kept", "next"]);
    await restarted.stop();
  });
});

test("a connection cut in a large nested write keeps nothing of it, and the server goes on", async () => {
  const { url, sql } = await createDatabase(TABLES);
  const server = await startCli(["serve"], {
    cwd: await createProject({ "schema/index.ts": SCHEMA }),
    env: { DATABASE_URL: url },
  });
  const { response } = await stall(server);
  await sql(
    `select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and backend_xid is not null`,
  );
  expect(await response).toMatchObject({ data: null, errors: [{ extensions: { code: "UNAVAILABLE" } }] });

  await createBook(server, "next");
  await expectBooks(server, ["kept", "next"]);
  await server.stop();
});
