import { boolean, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createStore, id } from "../writing/support.js";
import { ann, type Context, context } from "./support.js";

const tenanted = (name: string) =>
  pgTable(name, { tenantId: integer().notNull(), id: integer().notNull(), open: boolean() }, (t) => [
    primaryKey({ columns: [t.tenantId, t.id] }),
  ]);

const app = defineApp({
  tables: {
    Post: pgTable("posts", { id: id(), tenantId: integer() }),
    Photo: pgTable("photos", { id: id(), tenantId: integer() }),
    Entry: pgTable("entries", { id: id(), entryableType: text(), entryableId: integer() }),
    Project: tenanted("projects"),
    Budget: tenanted("budgets"),
    Task: pgTable("tasks", { id: id(), tenantId: integer(), projectId: integer(), budgetId: integer() }),
    Folder: pgTable("folders", { id: id(), tenantId: integer(), code: text() }),
    File: pgTable("files", { id: id(), tenantId: integer(), code: text() }),
  },
  casing: "snake_case",
  context,
  access: { read: true, write: true },
});

const store = await createStore(
  app,
  `insert into posts values (7, 1), (8, 1);
   insert into photos values (1, 1), (7, 2);
   insert into entries values (1, 'Photo', 1), (2, 'Post', 8);
   insert into projects values (1, 1, false), (2, 1, true), (2, 2, true);
   insert into budgets values (1, 1, false), (2, 1, false), (1, 2, false), (2, 2, true);
   insert into tasks values (1, 1, 1, 1), (2, 1, 1, 2);
   insert into folders values (1, 1, 'a');
   insert into files values (1, 1, 'a'), (2, 2, 'a');`,
);

const own = ({ viewer }: Context) => ({ tenantId: { eq: viewer } });
const ownOrOpen = (caller: Context) => ({ OR: [own(caller), { open: { eq: true } }] });
const primary = ["tenantId", "id"] as const;

const api = await store.serve([
  app.model("Post", (m) => ({
    associations: { entries: m.hasMany("Entry", { foreignKey: "entryableId" }) },
    access: { read: own },
  })),
  app.model("Photo", () => ({ access: { read: own } })),
  app.model("Entry", (m) => ({
    associations: {
      entryable: m.belongsToPolymorphic({ types: ["Post", "Photo"], dependent: "destroy" }),
      post: m.belongsTo("Post", { foreignKey: "entryableId" }),
      photo: m.belongsTo("Photo", { foreignKey: "entryableId" }),
    },
  })),
  app.model("Project", (m) => ({
    associations: { tasks: m.hasMany("Task", { foreignKey: ["tenantId", "projectId"], primaryKey: primary }) },
    access: { read: ownOrOpen },
  })),
  app.model("Budget", () => ({ access: { read: ownOrOpen } })),
  app.model("Task", (m) => ({
    associations: {
      project: m.belongsTo("Project", { foreignKey: ["tenantId", "projectId"], primaryKey: primary }),
      budget: m.belongsTo("Budget", { foreignKey: ["tenantId", "budgetId"], primaryKey: primary }),
    },
  })),
  app.model("Folder", (m) => ({
    associations: {
      files: m.hasMany("File", {
        foreignKey: ["tenantId", "code"],
        primaryKey: ["tenantId", "code"],
        dependent: "destroy",
      }),
    },
  })),
  app.model("File", () => ({ access: { read: own } })),
]);

const changedBy = (fields: string) => store.changedBy(() => api.write(fields, {}, ann));
const refusal = (fields: string) => api.refusal(fields, {}, ann);

describe("a key that a polymorphic parent shares with shortcuts", () => {
  test.each([
    "updateEntry(id: 1, input: { post: { connect: { id: 7 } } })",
    "updatePost(id: 7, input: { entries: { connect: [{ id: 1 }] } })",
  ])("cannot be led to a hidden row by %s", async (field) => {
    expect(await refusal(`${field} { id }`)).toMatchObject({ code: "NOT_FOUND" });
  });

  test("cannot be left to wait for a row that another tenant has yet to make", async () => {
    const error = await refusal("updateEntry(id: 1, input: { post: { connect: { id: 8 } } }) { id }");
    expect(error).toMatchObject({ code: "NOT_FOUND" });
  });

  test.each(["post: { connect: { id: 7 } }", "entryable: { connect: { post: { id: 7 } } }"])(
    "takes %s, though a hidden row of another type has that id",
    async (input) => {
      expect(await changedBy(`updateEntry(id: 2, input: { ${input} }) { id }`)).toEqual(["~entries 2"]);
    },
  );
});

describe("a tenant's id that several keys share", () => {
  const toOtherTenant = "project: { connect: { tenantId: 2, id: 2 } }";

  test.each([
    `updateTask(id: 1, input: { ${toOtherTenant} })`,
    `createTask(input: { budgetId: 1, ${toOtherTenant} })`,
    "updateProject(tenantId: 2, id: 2, input: { tasks: { connect: [{ id: 1 }] } })",
    "updateProject(tenantId: 2, id: 2, input: { tasks: { create: [{ budgetId: 1 }] } })",
  ])("cannot lead another key to a hidden row by %s", async (field) => {
    expect(await refusal(`${field} { id }`)).toMatchObject({ code: "NOT_FOUND" });
  });

  test("may change where every parent is then readable", async () => {
    expect(await changedBy(`updateTask(id: 2, input: { ${toOtherTenant} }) { id }`)).toEqual(["~tasks 2"]);
  });

  test.each([
    "updateProject(tenantId: 1, id: 1, input: { tasks: { create: [{ budget: { connect: { tenantId: 2, id: 2 } } }] } })",
    `createTask(input: { budget: { connect: { tenantId: 1, id: 1 } }, ${toOtherTenant} })`,
  ])("cannot be given two values by %s", async (field) => {
    const error = await refusal(`${field} { id }`);
    expect(error).toMatchObject({ code: "BAD_USER_INPUT", message: expect.stringContaining("move the row away") });
  });

  test("does not change which parent a nested delete means", async () => {
    await changedBy("updateTask(id: 2, input: { tenantId: 2, budget: { delete: true } }) { id }");
    expect(await store.rows("select tenant_id from budgets where id = 2")).toEqual(["2"]);
  });

  test("cannot bring hidden rows within reach of `dependent`", async () => {
    for (const field of [
      "updateFolder(id: 1, input: { tenantId: 2 })",
      'createFolder(input: { tenantId: 2, code: "a" })',
    ]) {
      expect(await refusal(`${field} { id }`)).toMatchObject({ issues: [{ code: "taken" }] });
    }
    expect(await changedBy('createFolder(input: { tenantId: 1, code: "a" }) { id }')).toEqual(["+folders 100"]);
  });
});
