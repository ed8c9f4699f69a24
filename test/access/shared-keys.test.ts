import { integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createStore, id } from "../writing/support.js";

const tenanted = (name: string) =>
  pgTable(name, { org: integer().notNull(), id: integer().notNull() }, (t) => [primaryKey({ columns: [t.org, t.id] })]);
const ends = () => ({ org: integer(), projectId: integer(), labelId: integer() });
const coded = (name: string) => pgTable(name, { id: id(), code: text() });
const joinTable = pgTable("labels_projects", ends());

const app = defineApp({
  tables: {
    Project: tenanted("projects"),
    Label: tenanted("labels"),
    Link: pgTable("links", { id: id(), ...ends() }),
    Doc: coded("docs"),
    Part: coded("parts"),
    Pin: coded("pins"),
  },
  joinTables: [joinTable],
  casing: "snake_case",
  access: { read: true, write: true },
});

const store = await createStore(
  app,
  `insert into projects values (1, 1), (2, 2);
   insert into labels values (1, 1), (1, 2), (2, 2);
   insert into links values (1, 1, 1, 1);
   insert into docs values (1, 'a');
   insert into parts values (1, 'free'), (2, 'kept');
   insert into pins values (1, 'free'), (2, 'fixed');`,
);

const [toProject, toLabel] = [["org", "projectId"] as const, ["org", "labelId"] as const];
const byCode = { foreignKey: "code", primaryKey: "code" } as const;
const onlyFree = () => ({ code: { eq: "free" } });

const api = await store.serve([
  app.model("Project", (m) => ({
    associations: {
      labels: m.hasAndBelongsToMany("Label", { joinTable, foreignKey: toProject, associationForeignKey: toLabel }),
      links: m.hasMany("Link", { foreignKey: toProject }),
      linked: m.hasMany("Label", { through: "links", source: "label" }),
      link: m.hasOne("Link", { foreignKey: toProject }),
      label: m.hasOne("Label", { through: "link", source: "label" }),
    },
  })),
  app.model("Label", (m) => ({
    fields: { org: { optional: true } },
    associations: {
      projects: m.hasAndBelongsToMany("Project", { joinTable, foreignKey: toLabel, associationForeignKey: toProject }),
    },
  })),
  app.model("Link", (m) => ({
    associations: {
      project: m.belongsTo("Project", { foreignKey: toProject }),
      label: m.belongsTo("Label", { foreignKey: toLabel }),
    },
  })),
  app.model("Doc", (m) => ({
    associations: {
      parts: m.hasMany("Part", { ...byCode, dependent: "destroy" }),
      pins: m.hasMany("Pin", { ...byCode, dependent: "nullify" }),
    },
  })),
  app.model("Part", () => ({ access: { delete: onlyFree } })),
  app.model("Pin", () => ({ access: { update: onlyFree, delete: false } })),
]);

const project = (input: string) => `updateProject(org: 1, id: 1, input: { ${input} }) { id }`;

describe("a column that both keys of a join row share", () => {
  test.each([
    ...["labels", "linked"].flatMap((name) => [
      project(`${name}: { connect: [{ org: 2, id: 2 }] }`),
      project(`${name}: { set: [{ org: 2, id: 2 }] }`),
      project(`${name}: { create: [{ org: 7, id: 2 }] }`),
      project(`${name}: { connectOrCreate: [{ key: { org: 7, id: 2 }, create: { org: 7, id: 2 } }] }`),
    ]),
    project("label: { connect: { org: 2, id: 2 } }"),
    project("label: { create: { org: 7, id: 2 } }"),
    "updateLabel(org: 2, id: 2, input: { projects: { connect: [{ org: 1, id: 1 }] } }) { id }",
  ])("cannot be given two values by %s", async (field) => {
    expect(await api.refusal(field)).toMatchObject({ code: "BAD_USER_INPUT" });
  });

  test("links ends that agree", async () => {
    const field = project("linked: { connect: [{ org: 1, id: 2 }] }");
    expect(await store.changedBy(() => api.write(field))).toEqual(["+links 100"]);
  });

  test("is the owner's in a new target that leaves it out", async () => {
    await api.write(project("labels: { create: [{ id: 9 }] }"));
    expect(await store.rows("select org from labels where id = 9")).toEqual(["1"]);
  });
});

test("a key column must agree with the parent that the same input links", async () => {
  const link = (org: number) =>
    `updateLink(id: 1, input: { org: ${org}, label: { connect: { org: 1, id: 2 } } }) { id }`;
  expect(await api.refusal(link(2))).toMatchObject({
    code: "BAD_USER_INPUT",
    message: expect.stringContaining("input.org: the linked Label"),
  });
  expect(await store.changedBy(() => api.write(link(1)))).toEqual(["~links 1"]);
});

describe("a key that brings readable rows within reach of `dependent`", () => {
  test.each([
    ['updateDoc(id: 1, input: { code: "kept" })', "delete this Part"],
    ['createDoc(input: { code: "kept" })', "delete this Part"],
    ['updateDoc(id: 1, input: { code: "fixed" })', "update this Pin"],
  ])("is refused in %s without the grant to %s", async (field, deed) => {
    const message = expect.stringContaining(deed);
    expect(await api.refusal(`${field} { id }`)).toMatchObject({ code: "FORBIDDEN", message });
  });

  test("may be taken with those grants", async () => {
    const field = 'updateDoc(id: 1, input: { code: "free" }) { id }';
    expect(await store.changedBy(() => api.write(field))).toEqual(["~docs 1"]);
  });
});
