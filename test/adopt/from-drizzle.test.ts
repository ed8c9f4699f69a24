import { beforeAll, expect, test } from "vitest";
import type { TestApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";
import { type Project, projectOn } from "./adopt.js";

const SCHEMA = `
  import { relations } from "drizzle-orm";
  import { integer, pgTable, primaryKey, serial, text } from "drizzle-orm/pg-core";

  export const usersTable = pgTable("app_user", { id: serial().primaryKey(), api_token: text() });
  export const bios = pgTable("bio", { id: serial().primaryKey(), owner: integer().unique() });
  export const posts = pgTable("post", { id: serial().primaryKey(), by: integer(), checker: integer() });
  export const tags = pgTable("tag", { id: serial().primaryKey(), postCount: integer() });
  export const postsToTags = pgTable(
    "post_tag",
    { post_id: integer().references(() => posts.id), tag_id: integer().references(() => tags.id) },
    (t) => [primaryKey({ columns: [t.post_id, t.tag_id] })],
  );

  export const userRelations = relations(usersTable, ({ one, many }) => ({
    written: many(posts, { relationName: "writing" }),
    checked: many(posts, { relationName: "checking" }),
    about: one(bios, { fields: [usersTable.id], references: [bios.owner] }),
    favourites: many(tags),
  }));
  export const postRelations = relations(posts, ({ one }) => ({
    writer: one(usersTable, { fields: [posts.by], references: [usersTable.id], relationName: "writing" }),
    reviewer: one(usersTable, { fields: [posts.checker], references: [usersTable.id], relationName: "checking" }),
  }));`;

let project: Project;
let api: TestApi;
let output: string;
beforeAll(async () => {
  const db = await createDatabase(`
    create table app_user as select id, '' as api_token from generate_series(1, 2) id;
    create table bio as select 5 as id, 1 as owner;
    create table post as select 1 as id, 1 as by, 2 as checker;
    create table tag as select 7 as id, 1 as "postCount";
    create table post_tag as select 1 as post_id, 7 as tag_id`);
  project = await projectOn(db, { "src/db.ts": SCHEMA });
  const result = await project.run("init", "--from", "src/db.ts");
  expect(result).toMatchObject({ code: 0, stderr: "" });
  output = result.stdout;
  api = await project.serve();
});

test("relations keep their names, and are paired by relationName", async () => {
  expect(await api.data("{ users { written { id } checked { id } } post(id: 1) { reviewer { id } } }")).toEqual({
    users: [
      { written: [{ id: "1" }], checked: [] },
      { written: [], checked: [{ id: "1" }] },
    ],
    post: { reviewer: { id: "2" } },
  });
});

test("a one() whose key is on the other table is a hasOne", async () => {
  expect(await project.read("models/user.ts")).toContain('about: m.hasOne("Bio"');
  expect(await api.data("{ user(id: 1) { about { id } } }")).toEqual({ user: { about: { id: "5" } } });
});

test("references with no relation give associations too", async () => {
  expect(await api.data("{ posts { tags { id } } }")).toEqual({ posts: [{ tags: [{ id: "7" }] }] });
});

test("it names what it hid, what it left out, and the casing that it cannot know", () => {
  expect(output).toContain("Hid User.api_token");
  expect(output).toContain("Left out the relation app_user.favourites");
  expect(output).toContain("`casing`");
});

test("the files type-check", async () => expect(await project.typeErrors()).toBe(""));

test("a file with no table is explained", async () => {
  const empty = await projectOn(project.db, { "db.ts": "export const answer = 42;" });
  expect(await empty.run("init", "--from", "db.ts")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("exports no Postgres table"),
  });
});
