import { expect, test } from "vitest";
import type { Finding } from "../../src/adopt/check/finding.js";
import { createDatabase } from "../support/database.js";
import { type Project, projectOn } from "./adopt.js";

const SCHEMA = `
  import { integer, pgTable, serial, text } from "drizzle-orm/pg-core";
  import { defineApp } from "hasmany";

  const id = () => serial().primaryKey();
  const app = defineApp({
    tables: {
      Country: pgTable("countries", { id: id(), code: text() }),
      User: pgTable("users", { id: id(), name: text(), countryCode: text("country_code") }),
      Post: pgTable("posts", { id: id(), userId: integer("user_id"), score: integer(), title: text() }),
      Note: pgTable("notes", { id: id(), subjectType: text("subject_type"), subjectId: integer("subject_id"), rank: integer() }),
    },
  });
  export default app.schema([
    app.model("User", (m) => ({
      associations: {
        country: m.belongsTo("Country", { foreignKey: "countryCode", primaryKey: "code" }),
        posts: m.hasMany("Post"),
        best: m.hasMany("Post", { orderBy: [{ score: "DESC_NULLS_LAST" }, { title: "ASC" }], limit: 3 }),
        lastNote: m.hasOne("Note", { as: "subject", orderBy: [{ id: "DESC" }] }),
      },
    })),
    app.model("Post", (m) => ({
      defaultScope: { orderBy: [{ user: { name: "ASC" } }] },
      associations: { user: m.belongsTo("User"), country: m.hasOne("Country", { through: "user" }) },
    })),
    app.model("Note", (m) => ({ defaultScope: { orderBy: [{ rank: "DESC" }] }, associations: { subject: m.belongsToPolymorphic() } })),
  ]);`;

const TABLES = `
  create table countries (id serial primary key, code text);
  create table users (id serial primary key, name text, country_code text);
  create table posts (id serial primary key, user_id integer, score integer, title text);
  create table notes (id serial primary key, subject_type text, subject_id integer, rank integer);`;

const projectWith = async (indexes: string, operations = "") =>
  projectOn(await createDatabase(TABLES + indexes), { "schema/index.ts": SCHEMA, "client.graphql": operations });

async function adviceIn(project: Project, ...flags: string[]): Promise<Finding[]> {
  const { code, stdout, stderr } = await project.run("check", "--json", ...flags);
  expect(code, stdout + stderr).toBe(0);
  return JSON.parse(stdout).findings;
}

test("each declared key and order is given its index once, without failing the check", async () => {
  const project = await projectWith("");
  const findings = await adviceIn(project);
  expect(findings.map(({ subject, fix }) => `${subject}: ${fix}`)).toEqual([
    'User.country: create index on "users" ("country_code");',
    'User.country: create index on "countries" ("code");',
    'User.best: create index on "posts" ("user_id", "score" desc nulls last, "title");',
    'User.lastNote: create index on "notes" ("subject_type", "subject_id", "id" desc);',
    'Post: create index on "users" ("name");',
    'Note: create index on "notes" ("rank" desc, "id");',
  ]);
  for (const { fix } of findings) await project.db.sql(fix ?? "");
  expect(await adviceIn(project)).toEqual([]);
});

test("an index serves its order and the exact reverse, and no other", async () => {
  const project = await projectWith(`
    create index on users (country_code);
    create index on countries using hash (code);
    create index on notes (subject_id, subject_type, id);
    create index on notes (rank);
    create index on posts (user_id, score desc, title);
    create index on posts (user_id, score nulls first, title);
    create index on users using hash (name);
    create index on users (name) where id > 5`);
  expect((await adviceIn(project)).map(({ subject, problem }) => `${subject}: ${problem}`)).toEqual([
    "User.best: no index on posts starts with (user_id, score desc nulls last, title), so finding the first rows in its order sorts them all.",
    "Post: no index on users starts with (name), so finding the first rows in its order sorts them all.",
  ]);
});

test("the orders in clients' operations are given their indexes, those of parents too", async () => {
  const project = await projectWith(
    "",
    `query Top($by: [PostOrderBy!] = { score: DESC }) { postsConnection(orderBy: $by) { totalCount } }
     query Authors { posts(orderBy: { user: { name: DESC_NULLS_LAST } }) { user { ...Titles } } }
     fragment Titles on User { posts(orderBy: [{ title: ASC }], limit: 2) { id } best(orderBy: { id: DESC }) { id } }`,
  );
  const findings = await adviceIn(project, "--queries", "client.graphql");
  expect(findings.slice(-3).map(({ subject, fix }) => `${subject}: ${fix}`)).toEqual([
    'Query.postsConnection: create index on "posts" ("score" desc, "id");',
    'Query.posts: create index on "users" ("name" desc nulls last);',
    'User.posts: create index on "posts" ("user_id", "title", "id");',
  ]);
});

test("an order that only a variable gives is refused, with its place in the file", async () => {
  const project = await projectWith("", "query ($by: [PostOrderBy!]) { posts(orderBy: $by) { id } }");
  const { code, stderr } = await project.run("check", "--queries", "client.graphql");
  expect(code).toBe(1);
  expect(stderr).toContain("The order depends on $by. Give it a default, or write the order out.");
  expect(stderr).toContain("client.graphql:1:46");
});
