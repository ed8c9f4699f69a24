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

const projectWith = async (indexes: string) =>
  projectOn(await createDatabase(TABLES + indexes), { "schema/index.ts": SCHEMA });

async function adviceIn(project: Project): Promise<Finding[]> {
  const { code, stdout, stderr } = await project.run("check", "--json");
  expect(code, stdout + stderr).toBe(0);
  return JSON.parse(stdout).findings;
}

test("each declared key and order is given its index once, without failing the check", async () => {
  const project = await projectWith("");
  const findings = await adviceIn(project);
  expect(findings.map(({ subject, fix }) => `${subject}: ${fix}`)).toEqual([
    'User.country: create index on "users" ("country_code");',
    'User.country: create index on "countries" ("code");',
    'User.best: create index on "posts" ("user_id", "score" desc nulls last, "title", "id");',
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
