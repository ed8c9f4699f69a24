import { integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { printType } from "graphql";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import type { Json } from "../support/api.js";
import { createStore, id } from "../writing/support.js";
import { admin, admins, ann, context } from "./support.js";

const app = defineApp({
  tables: {
    Team: pgTable("teams", { id: id(), name: text(), badge: jsonb() }),
    User: pgTable("users", { id: id(), type: text(), name: text(), role: text(), teamId: integer(), plan: text() }),
    Task: pgTable("tasks", { id: id(), userId: integer(), authorId: integer(), extra: jsonb() }),
    Visit: pgTable("visits", { id: id(), teamId: integer(), userId: integer() }),
  },
  subtypes: { Robot: "User", Guest: "User" },
  documents: { Badge: { label: text(), level: integer() } },
  casing: "snake_case",
  context,
  access: { read: true, write: true },
});

const store = await createStore(
  app,
  `insert into teams (id) values (1), (2);
   insert into users (id, type, role, team_id) values (1, null, 'member', 1), (2, null, 'member', null), (3, 'Guest', null, null);
   insert into tasks (id, user_id, author_id) values (1, 1, 1);`,
);

const api = await store.serve([
  app.model("Team", (m) => ({
    associations: {
      users: m.hasMany("User"),
      owners: m.hasMany("User", { where: { role: { eq: "owner" } } }),
      machines: m.hasMany("User", { where: { type: { eq: "Robot" } } }),
      visits: m.hasMany("Visit"),
      visitors: m.hasMany("User", { through: "visits", source: "user" }),
      badge: m.embedsOne("Badge"),
    },
  })),
  app.model("User", (m) => ({
    associations: {
      team: m.belongsTo("Team"),
      tasks: m.hasMany("Task"),
      writtenTasks: m.hasMany("Task", { foreignKey: "authorId" }),
    },
    fields: {
      role: { write: admins },
      plan: { readonly: true },
      name: { write: ({ viewer }) => ({ id: { eq: viewer } }) },
    },
    callbacks: { beforeCreate: ({ set }) => set({ plan: "free" }) },
  })),
  app.model("Robot", () => ({ access: { create: admins } })),
  app.model("Guest", () => ({ fields: { teamId: { readonly: true } } })),
  app.model("Task", (m) => ({
    associations: {
      user: m.belongsTo("User"),
      author: m.belongsTo("User"),
      team: m.belongsTo("Team", { foreignKey: { column: "extra", path: ["team"] } }),
    },
    fields: { user: { write: admins }, author: { readonly: true }, team: { write: admins } },
  })),
  app.model("Visit", (m) => ({ associations: { user: m.belongsTo("User") }, fields: { userId: { write: admins } } })),
  app.model("Badge", () => ({ fields: { level: { write: admins } } })),
]);

const update = (model: string, id: number, input: string) => `update${model}(id: ${id}, input: { ${input} }) { id }`;

async function expectOnlyAdmins(fields: string, deed: string) {
  expect(await api.refusal(fields, {}, ann), fields).toMatchObject({
    code: "FORBIDDEN",
    message: `The caller may not ${deed}.`,
  });
  await api.write(fields, {}, admin);
  await store.reset();
}

describe("a column with a write rule", () => {
  test("is refused in any input that names it, even with the value that it has", async () => {
    for (const fields of [
      'createUser(input: { role: "owner" }) { id }',
      update("User", 1, 'role: "member"'),
      update("User", 1, "role: null"),
      'updateUsers(where: { id: { eq: 1 } }, input: { role: "owner" }) { count }',
      update("Team", 1, 'users: { update: [{ key: { id: 1 }, input: { role: "owner" } }] }'),
    ])
      await expectOnlyAdmins(fields, "set User.role");
  });

  test("may be granted row by row, and does not stand in the way of other columns", async () => {
    await api.write(update("User", 1, 'name: "Ann"'), {}, ann);
    await api.write(update("User", 2, "teamId: 2"), {}, ann);
    expect(await api.refusal(update("User", 2, 'name: "Bob"'), {}, ann)).toMatchObject({ code: "FORBIDDEN" });
  });

  test("is not set by way of an association's scope", async () => {
    for (const verb of ["connect: [{ id: 1 }]", "create: [{}]"])
      await expectOnlyAdmins(update("Team", 1, `owners: { ${verb} }`), "set User.role");
  });

  test("is not set by way of a through, where it is a key of the join model", async () => {
    await expectOnlyAdmins(update("Team", 1, "visitors: { connect: [{ id: 1 }] }"), "set Visit.userId");
  });

  test("is guarded inside a document too", async () => {
    await expectOnlyAdmins(update("Team", 1, "badge: { level: 9 }"), "set Badge.level");
    await api.write(update("Team", 1, 'badge: { label: "x" }'), {}, ann);
  });
});

describe("a parent with a write rule", () => {
  test("is guarded by its name, by its key and from the other end", async () => {
    for (const fields of [
      update("Task", 1, "user: { connect: { id: 2 } }"),
      update("Task", 1, "userId: 2"),
      update("User", 2, "tasks: { connect: [{ id: 1 }] }"),
      update("User", 2, "tasks: { create: [{}] }"),
      update("User", 1, "tasks: { set: [] }"),
    ])
      await expectOnlyAdmins(fields, "set Task.user");
  });

  test("is guarded where its key lies inside JSON", async () => {
    await expectOnlyAdmins(update("Task", 1, "extra: { team: 2 }"), "set Task.team");
  });
});

describe("what is readonly", () => {
  const inputOf = (name: string) => Object.keys((api.schema.getType(name) as Json).getFields());

  test("is read, and set by server code, but is in no input", async () => {
    expect(await api.write("createUser(input: {}) { plan }")).toEqual({ plan: "free" });
    for (const type of ["UserCreateInput", "UserUpdateInput"]) expect(inputOf(type)).not.toContain("plan");
  });

  test("cannot be linked by its key or from the other end, if it is a parent", () => {
    expect(printType(api.schema.getType("TaskUpdateInput") as Json)).not.toMatch(/author/);
    expect(inputOf("WrittenTasksOfUserInput")).toEqual(["delete", "update"]);
  });

  test("on a subtype is not written through its base type", async () => {
    for (const fields of [
      update("User", 3, "teamId: 1"),
      update("User", 3, "team: { connect: { id: 1 } }"),
      update("Team", 1, "users: { connect: [{ id: 3 }] }"),
    ])
      expect((await api.refusal(fields, {}, admin)).message, fields).toBe("The caller may not set Guest.teamId.");
  });
});

test("a row cannot become a subtype that the caller may not create", async () => {
  await expectOnlyAdmins("createRobot(input: {}) { id }", "create this Robot");
  for (const verb of ["create: [{}]", "connect: [{ id: 2 }]"])
    await expectOnlyAdmins(update("Team", 1, `machines: { ${verb} }`), "create this Robot");
});
