import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import type { Json } from "../support/api.js";
import { createStore, id } from "../writing/support.js";

const app = defineApp({
  tables: {
    User: pgTable("users", { id: id(), name: text(), role: text(), salary: integer(), badge: text().unique() }),
    Desk: pgTable("desks", { id: id(), userId: integer() }),
    Note: pgTable("notes", { id: id(), userId: integer(), body: text() }),
  },
  casing: "snake_case",
  access: { read: true, write: true },
});

const store = await createStore(
  app,
  `insert into users values (1, 'ann', 'member', 10), (2, 'bob', 'member', 90000);
   insert into desks values (1, 1), (2, 2);
   insert into notes values (1, 1, 'a'), (2, 2, 'b');`,
);

type Use = (args: Json, records: Json) => unknown;
let use: Use;

const api = await store.serve([
  app.model("User", (m) => ({
    associations: { desks: m.hasMany("Desk"), notes: m.hasMany("Note") },
    fields: { role: { write: false }, badge: { write: false }, salary: { read: false }, notes: { write: false } },
  })),
  app.model("Desk", (m) => ({ associations: { user: m.belongsTo("User") }, fields: { userId: { write: false } } })),
  app.model("Note", (m) => ({ associations: { user: m.belongsTo("User") } })),
  app.extend({
    typeDefs: `
      input Own { role: String, input: UserUpdateInput, wheres: [UserWhere!] }
      extend type Mutation {
        run(input: UserUpdateInput, more: UserUpdateInput, key: UserKey, own: Own, where: UserWhere, also: UserWhere,
          filter: IntFilter, preset: UserWhere = {}): JSON
      }
      extend type Query { anything(json: JSON): Int }`,
    resolvers: {
      Query: { anything: () => 0 },
      Mutation: { run: (_, args, { records }) => use(args, records) },
    },
  }),
]);

function run(args: string, resolver: Use, variables = ""): string {
  use = resolver;
  return `mutation ${variables} { run(${args}) }`;
}

const updating =
  (input: (args: Json) => object): Use =>
  (args, { User }) =>
    User.update({ id: 1 }, input(args));

describe("a write rule", () => {
  test.each<[string, (args: Json) => object]>([
    ["the first of two spreads", ({ input, more }) => ({ ...input, ...more })],
    ["the last of two spreads", ({ input, more }) => ({ ...more, ...input })],
    ["Object.assign onto the input", ({ input, more }) => Object.assign(input, more, { salary: 1 })],
    ["a rest", ({ input: { name: _, ...rest }, more }) => ({ ...rest, ...more })],
    ["a generated input inside the app's own", ({ own, more }) => ({ ...own.input, ...more })],
  ])("holds through %s", async (_, input) => {
    const args = 'input: $input, more: { name: "x" }, own: { input: $input }';
    const mutation = run(args, updating(input), "($input: UserUpdateInput)");
    const { message } = await api.refusal(mutation, { input: { role: "admin" } });
    expect(message).toBe("The caller may not set User.role.");
  });

  test.each<[string, (args: Json) => object]>([
    ["takes out of the input", ({ input }) => ({ role: input.role })],
    ["writes over the client's", ({ input }) => Object.assign(input, { role: "guest" })],
    ["has in an input type of its own", ({ own }) => ({ ...own })],
  ])("leaves alone a value that the resolver %s", async (_, input) => {
    const mutation = run('input: { role: "admin" }, own: { role: "admin" }', updating(input));
    expect(await store.changedBy(() => api.write(mutation))).toEqual(["~users 1"]);
  });

  test.each<[string, Use]>([
    ["upsert", ({ key }, { User }) => User.upsert(key, {}, {})],
    ["connectOrCreate", ({ key }, { Note }) => Note.create({ user: { connectOrCreate: { key, create: {} } } })],
  ])("holds for what a client's key fills in by %s", async (_, resolver) => {
    const { message } = await api.refusal(run('key: { badge: "gold" }', resolver));
    expect(message).toBe("The caller may not set User.badge.");
  });

  test("holds for verbs under the resolver's own key", async () => {
    const resolver = updating(({ input }) => ({ notes: input.notes }));
    const { message } = await api.refusal(run("input: { notes: { create: [{}] } }", resolver));
    expect(message).toBe("The caller may not set User.notes.");
  });

  test.each(["connect: [{ id: 2 }]", "disconnect: [{ id: 1 }]", "set: []"])(
    "holds for the key of the children in %s",
    async (verb) => {
      const resolver = updating(({ input }) => input);
      const { message } = await api.refusal(run(`input: { desks: { ${verb} } }`, resolver));
      expect(message).toBe("The caller may not set Desk.userId.");
    },
  );
});

describe("a filter in a read", () => {
  const counting =
    (where: (args: Json) => object): Use =>
    (args, { User }) =>
      User.count({ where: where(args) });

  test.each<[string, (args: Json) => object]>([
    ["two spreads", ({ where, also }) => ({ ...where, ...also })],
    ["the resolver's own OR", ({ where, also }) => ({ OR: [{ ...where, ...also }] })],
    ["a column's operators under the resolver's key", ({ filter }) => ({ salary: { ...filter, lt: 99999 } })],
    ["a copy of its entries", ({ where }) => Object.fromEntries(Object.entries(where))],
  ])("keeps its read rules through %s", async (_, where) => {
    const args = "where: { salary: { gt: 50000 } }, also: {}, filter: { gt: 50000 }";
    expect(await api.write(run(args, counting(where)))).toBe(0);
  });

  test("leaves the resolver's own conditions unguarded", async () => {
    const resolver = counting(({ where, filter }) => ({ ...where, salary: { gt: filter.gt } }));
    expect(await api.write(run("where: {}, filter: { gt: 50000 }", resolver))).toBe(1);
  });

  test("leaves out an operator whose variable is unset", async () => {
    const resolver = counting(({ where }) => where);
    expect(await api.write(run("where: { name: { eq: $name } }", resolver, "($name: String)"))).toBe(2);
  });
});

describe("a filter in a bulk write", () => {
  const own = { id: { gt: 0 } };
  const deleting: Use = ({ where }, { User }) => User.deleteMany({ ...where, ...own });
  const unset = { code: "BAD_USER_INPUT", message: expect.stringContaining("$x is unset") };

  test.each([
    ["UserWhere", "$x"],
    ["StringFilter", "{ name: $x }"],
    ["String", '{ name: { ne: "", eq: $x } }'],
    ["UserWhere", '{ OR: [{ name: { ne: "" }, NOT: $x }] }'],
    ["StringFilter", "{ notes: { some: { body: $x } } }"],
  ])("is refused with an unset %s in %s", async (type, where) => {
    expect(await api.refusal(run(`where: ${where}`, deleting, `($x: ${type})`))).toMatchObject(unset);
  });

  test.each<[string, Use]>([
    ["copied", ({ where }, { User }) => User.updateMany(structuredClone(where), { name: "x" })],
    ["used without rules", ({ where }, records) => records.withoutRules().User.deleteMany(where)],
    ["put under an association", ({ where }, { Note }) => Note.deleteMany({ user: { ...where } })],
  ])("is refused with an unset variable when it is %s", async (_, resolver) => {
    const mutation = run("where: { id: { gt: 0 }, name: $x }", resolver, "($x: StringFilter)");
    expect(await api.refusal(mutation)).toMatchObject(unset);
  });

  test("is refused with an unset variable inside the app's own input", async () => {
    const resolver: Use = ({ own }, { User }) => User.deleteMany({ AND: own.wheres });
    const mutation = run("own: { wheres: [{ id: { gt: 0 }, name: $x }] }", resolver, "($x: StringFilter)");
    expect(await api.refusal(mutation)).toMatchObject(unset);
  });

  test.each(["{}", "{ AND: [] }", '{ OR: [{}, { name: { eq: "" } }] }', "{ notes: { every: {} } }"])(
    "is refused as %s, passed on or not",
    async (where) => {
      const empty = { code: "BAD_USER_INPUT", message: expect.stringContaining("holds no condition") };
      expect(await api.refusal(run(`where: ${where}`, deleting))).toMatchObject(empty);
      expect(await api.refusal(`deleteUsers(where: ${where}) { count }`)).toMatchObject(empty);
    },
  );

  test("picks its rows when it is whole, whatever else is unset", async () => {
    const mutation = run('where: { name: { eq: "bob" } }, input: { name: $x }', deleting, "($x: String)");
    expect(await store.changedBy(() => api.write(mutation))).toEqual(["-users 2"]);
  });

  test.each<[string, Use]>([
    ["own: { wheres: [] }", ({ own }, { User }) => User.deleteMany({ AND: own.wheres })],
    ["own: { wheres: [] }", ({ own }, { User }) => User.deleteMany({ NOT: { OR: own.wheres } })],
    ["where: { AND: [] }", ({ where }, { User }) => User.deleteMany({ AND: where.AND, ...own })],
    ["preset: {}", ({ preset }, { User }) => User.deleteMany({ ...preset, ...own })],
    ["filter: null", ({ preset }, { User }) => User.deleteMany(preset)],
  ])("is refused where %s leaves it no condition", async (args, resolver) => {
    expect((await api.refusal(run(args, resolver))).message).toContain("holds no condition");
  });

  test("may be the schema's empty default, beside the resolver's own condition", async () => {
    const mutation = run("filter: null", ({ preset }, { User }) => User.deleteMany({ ...preset, id: { gt: 1 } }));
    expect(await store.changedBy(() => api.write(mutation))).toEqual(["-users 2"]);
  });

  test("does not hinder the resolver's own write by key, unless it is a part of it", async () => {
    const byKey = (more: (args: Json) => object) =>
      run(
        "where: { name: $x }",
        (args, { User }) => User.deleteMany({ ...more(args), id: { eq: 1 } }),
        "($x: StringFilter)",
      );
    expect(await api.refusal(byKey(({ where }) => where))).toMatchObject(unset);
    expect(await api.write(byKey(() => ({})))).toBe(1);
  });

  test("does not hinder the resolver's own write to another model", async () => {
    const mutation = run("where: $x", (_, { Note }) => Note.deleteMany({}), "($x: UserWhere)");
    expect(await api.write(mutation)).toBe(2);
  });
});
