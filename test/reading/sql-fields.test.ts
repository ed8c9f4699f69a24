import { sql } from "drizzle-orm";
import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { named, serve } from "./support.js";

const depots = pgTable("depots", { ...named(), rent: integer() });
const vehicles = pgTable("vehicles", { ...named(), type: text(), payload: integer(), depotId: integer() });
const app = defineApp({
  tables: { Depot: depots, Vehicle: vehicles },
  subtypes: { Truck: "Vehicle", Tanker: "Truck" },
  casing: "snake_case",
  access: { read: true, write: true },
});

const rows = `insert into depots values (1, 'north side', 700);
  insert into vehicles values (1, 'bike', null, 0, null), (2, 'truck', 'Truck', 4, 1), (3, 'tanker', 'Tanker', 5, 1);`;

const api = await serve(
  app.schema([
    app.model("Depot", (m) => ({
      // Postgres refuses to quote a NULL.
      computed: { quoted: m.sql({ type: "String!", sql: (row) => sql`format('%I', ${row.name})` }) },
    })),
    app.model("Vehicle", (m) => ({
      associations: { depot: m.belongsTo("Depot") },
      computed: {
        laden: m.sql({ type: "Int", args: { by: "Int" }, sql: (row, { by }) => sql`${row.payload} + ${by}` }),
      },
    })),
    app.model("Truck", (m) => ({
      computed: { trips: m.sql({ type: "Int!", sql: (row) => sql`20 / ${row.payload}` }) },
    })),
  ]),
  rows,
);

test("a subtype's field is not worked out for the rows of other types", async () => {
  expect((await api.data("{ vehicles { laden(by: 1) ... on Truck { trips } } }")).vehicles).toEqual([
    { laden: 1 },
    { laden: 5, trips: 5 },
    { laden: 6, trips: 4 },
  ]);
});

test("a field is not worked out for a parent that is missing", async () => {
  expect((await api.data("{ vehicles(limit: 2) { depot { quoted } } }")).vehicles).toEqual([
    { depot: null },
    { depot: { quoted: '"north side"' } },
  ]);
});

test("no cursor shows a guarded field of the default order", async () => {
  const Depot = app.model("Depot", (m) => ({
    computed: { yearly: m.sql({ type: "Int", sql: (row) => sql`12 * ${row.rent}` }) },
    fields: { yearly: { read: false } },
    defaultScope: { orderBy: [{ yearly: "ASC" }] },
  }));
  const guarded = await serve(app.schema([Depot]), rows);
  const { errors } = await guarded.request("{ depotsConnection { edges { cursor } } }");
  expect(errors?.[0]?.message).toContain("which its cursors would reveal");
});

test("an argument that would fail on a row outside the default scope does not", async () => {
  const Depot = app.model("Depot", (m) => ({ associations: { vehicles: m.hasMany("Vehicle") } }));
  const Vehicle = app.model("Vehicle", (m) => ({
    associations: {
      depot: m.belongsTo("Depot"),
      mates: m.hasMany("Vehicle", { through: "depot", source: "vehicles" }),
      fleet: m.hasMany("Vehicle", { through: "mates", recursive: true }),
    },
    computed: {
      gap: m.sql({ type: "Int", args: { to: "Int!" }, sql: (row, { to }) => sql`9 / (${row.payload} - ${to})` }),
    },
    defaultScope: { where: { depot: { rent: { gt: 0 } } } },
  }));
  const scoped = await serve(app.schema([Depot, Vehicle]), `${rows} analyze;`);
  const where = "where: { gap: { args: { to: 0 }, eq: 1 } }";
  expect(
    await scoped.data(`{ vehicles(${where}) { id } vehicle(id: 2) { mates(${where}) { id } fleet(${where}) { id } } }`),
  ).toEqual({
    vehicles: [{ id: "3" }],
    vehicle: { mates: [{ id: "3" }], fleet: [{ id: "3" }] },
  });
});
