import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createStore, id, ROLE } from "./support.js";

describe("a column that the role may not select", async () => {
  const app = defineApp({
    tables: {
      Login: pgTable("logins", { id: id(), name: text().notNull(), secret: text() }),
      Visit: pgTable("visits", { id: id(), loginId: integer() }),
    },
    casing: "snake_case",
  });
  const store = await createStore(app, "insert into logins values (1, 'Ann', 'x'); insert into visits values (1, 1);", {
    after: `grant select (id, name), insert, update, delete on logins to ${ROLE}; grant all on visits to ${ROLE}`,
  });
  const api = await store.serveAsRole([
    app.model("Login", (m) => ({
      fields: { secret: { hidden: true } },
      associations: { visits: m.hasMany("Visit", { dependent: "destroy" }) },
      validates: { name: { presence: true, uniqueness: true } },
    })),
    app.model("Visit", (m) => ({ associations: { login: m.belongsTo("Login") } })),
  ]);

  test.each([
    ['createLogin(input: { name: "Bo" }) { name }', { name: "Bo" }, ["Ann x", "Bo null"]],
    ['updateLogin(id: 1, input: { name: "Bo" }) { name }', { name: "Bo" }, ["Bo x"]],
    ['updateLogins(where: { id: { eq: 1 } }, input: { name: "Bo" }) { count }', { count: 1 }, ["Bo x"]],
    ['upsertLogin(key: { id: 1 }, create: { name: "Cy" }, update: { name: "Bo" }) { name }', { name: "Bo" }, ["Bo x"]],
    ['updateVisit(id: 1, input: { login: { update: { name: "Bo" } } }) { id }', { id: "1" }, ["Bo x"]],
    ["createVisit(input: { loginId: 1 }) { login { name } }", { login: { name: "Ann" } }, ["Ann x"]],
    ["deleteLogin(id: 1) { count }", { count: 1 }, []],
  ])("does not hinder %s", async (fields, result, stored) => {
    expect(await api.write(fields)).toEqual(result);
    expect(await store.rows("select name, secret from logins order by id")).toEqual(stored);
  });
});

describe.each([
  ["privilege", `grant select on plans to ${ROLE}`],
  [
    "row security",
    `grant all on plans to ${ROLE}; alter table plans enable row level security;
     create policy reads on plans for select using (true)`,
  ],
])("a parent that is read-only by %s", async (_, ddl) => {
  const plans = pgTable("plans", { id: id(), name: text().notNull().unique() });
  const orders = pgTable("orders", {
    id: id(),
    planId: integer().references(() => plans.id),
    subjectId: integer(),
    subjectType: text(),
  });
  const app = defineApp({ tables: { Plan: plans, Order: orders }, casing: "snake_case" });
  const store = await createStore(app, "insert into plans values (1, 'basic'); insert into orders values (1);", {
    after: `grant all on orders to ${ROLE}; ${ddl}`,
  });
  const api = await store.serveAsRole([
    app.model("Order", (m) => ({
      associations: { plan: m.belongsTo("Plan"), subject: m.belongsToPolymorphic({ types: ["Plan"] }) },
    })),
  ]);

  test.each([
    "planId: 1",
    'plan: { connect: { name: "basic" } }',
    'plan: { connectOrCreate: { key: { name: "basic" }, create: { name: "basic" } } }',
  ])("is linked to by %s", async (input) => {
    for (const start of ["createOrder(", "updateOrder(id: 1, "]) {
      expect(await api.write(`${start}input: { ${input} }) { plan { name } }`)).toEqual({ plan: { name: "basic" } });
    }
  });

  test("is linked to as a polymorphic parent", async () => {
    await api.write("updateOrder(id: 1, input: { subject: { connect: { plan: { id: 1 } } } }) { id }");
    expect(await store.rows("select subject_type, subject_id from orders")).toEqual(["Plan 1"]);
  });

  test("must still exist", async () => {
    expect(await api.refusal("createOrder(input: { planId: 9 }) { id }")).toMatchObject({ code: "NOT_FOUND" });
  });

  test("cannot be changed through its child", async () => {
    await store.sql("update orders set plan_id = 1");
    const error = await api.refusal('updateOrder(id: 1, input: { plan: { update: { name: "gold" } } }) { id }');
    expect(error).toMatchObject({ code: "FORBIDDEN" });
  });
});
