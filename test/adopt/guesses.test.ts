import { beforeAll, expect, test } from "vitest";
import type { Finding } from "../../src/adopt/check/finding.js";
import { createDatabase } from "../support/database.js";
import { isDrizzle1 } from "../support/drizzle.js";
import { type Project, type Pulled, projectOn, pull } from "./adopt.js";

const findingsIn = async (project: Project): Promise<Finding[]> => {
  const { stdout, stderr } = await project.run("check", "--json");
  expect(stdout, stderr).not.toBe("");
  return JSON.parse(stdout).findings;
};

let pulled: Pulled;
beforeAll(async () => {
  pulled = await pull(`
    create table ships (id serial primary key);
    create table tickets (ticket_id text primary key, ticket_type text not null);
    create table account (id text primary key, account_id text not null);
    create table voyages (id serial primary key, ship_id integer not null);
    create table parcels (id serial primary key, ship_id integer);
    create table notes (id serial primary key, subject_type text, subject_id integer);
    create table redis (id serial primary key, ship_id integer references ships);
    create table api_keys (id serial primary key, key text, tokens integer);
    create table apps (id text primary key);
    create table logins (id serial primary key, ship_id integer references ships, app_id text);
    create table ports (id serial primary key);
    create table ports_ships (port_id integer, ship_id integer);
    create policy own_rows on notes using (true);
    create materialized view totals as select 1 as n with no data;
    insert into ships default values;
    insert into ports default values;
    insert into ports_ships values (1, 1), (1, 1);
    insert into tickets values ('1', 'ship');
    insert into account values ('a', 'outside');
    insert into voyages (ship_id) values (1), (9);
    insert into parcels (ship_id) values (1), (8), (9);
    insert into notes (subject_type, subject_id) values ('Ship', 1), ('Ghost', 1)`);
});

test("a table's own key, and a column named after its table, link nothing", () => {
  expect(pulled.fieldsOf("Ticket")).toEqual(["ticketId", "ticketType"]);
  expect(pulled.fieldsOf("Account")).toEqual(["id", "accountId"]);
});

test("a guess that most keys contradict is dropped, and one that some do is reported", () => {
  expect(pulled.whyOmitted("parcels.ship_id")).toBe("ships has no row for 2 of 3 sampled keys");
  expect(pulled.notices).toContain("by its name alone, though ships has no row for 1 of 2 sampled keys");
});

test("a text id beside real foreign keys is not linked without a row to show it", () => {
  expect(pulled.whyOmitted("logins.app_id")).toContain("no row shows that it leads to apps");
});

test("a guess reads, and binds no write", async () => {
  expect(await pulled.idsOf("ship", "ports")).toEqual([1]);
  expect(
    await pulled.api.data(`mutation {
      createVoyage(input: { shipId: 77 }) { ship { id } }
      createNote(input: { subjectType: "Ship", subjectId: 1 }) { subject { __typename } } }`),
  ).toEqual({ createVoyage: { ship: null }, createNote: { subject: { __typename: "Ship" } } });
});

test("names that are no plurals stay whole, and secrets and policies are told of", () => {
  expect(pulled.fieldsOf("Redis")).toContain("id");
  expect(pulled.fieldsOf("ApiKey")).toEqual(["id", "tokens"]);
  expect(pulled.whyOmitted("row security of notes (own_rows)")).toContain("do not become access rules");
});

test("check only warns of a guess, an unfilled view and a join table that repeats a pair", async () => {
  await pulled.db.sql("alter table ports_ships add note text");
  const findings = (await findingsIn(pulled)).filter(({ kind }) => kind !== "missing-index");
  expect(findings.map(({ severity, kind, fix }) => [severity, kind, fix])).toEqual([
    ["warning", "unfilled-view", 'refresh materialized view "totals";'],
    ["warning", "unknown-type", null],
    ["warning", "orphans", null],
    ["warning", "missing-unique-index", null],
  ]);
});

test("check changes no row for an unmarked association that looks mistaken, nor indexes the time", async () => {
  const schema = `
    import { sql } from "drizzle-orm";
    import { integer, pgTable, serial, text } from "drizzle-orm/pg-core";
    import { defineApp } from "hasmany";
    const app = defineApp({ tables: {
      Ship: pgTable("ships", { id: serial().primaryKey() }),
      Crate: pgTable("crates", { id: serial().primaryKey(), shipId: integer("ship_id") }),
      Ticket: pgTable("tickets", { ticketId: text("ticket_id").primaryKey(), ticketType: text("ticket_type") }),
    } });
    export default app.schema([
      app.model("Crate", (m) => ({
        associations: { ship: m.belongsTo("Ship") },
        validates: { shipId: { uniqueness: { conditions: { SQL: () => sql\`now() > '2000-01-01'\` } } } },
      })),
      app.model("Ticket", (m) => ({ associations: { ticket: m.belongsToPolymorphic({ types: ["Ship"] }) } })),
    ]);`;
  await pulled.db.sql(`
    create table crates as select 1 as id, 9 as ship_id;
    insert into tickets values ('2', 'Ship'), ('3', 'general')`);
  const findings = await findingsIn(await projectOn(pulled.db, { "schema/index.ts": schema }));
  expect(
    findings.filter(({ kind }) => !/^(missing-index|miscased-type)$/.test(kind)).map(({ kind, fix }) => [kind, fix]),
  ).toEqual([
    ["unknown-type", null],
    ["orphans", null],
    ["orphans", null],
  ]);
});

test("init sees through a prefix, tests guesses on rows, and reads a config that throws", async () => {
  const db = await createDatabase(`
    create table port_ship as select 1 as id;
    create table port_parcel as select 1 as id, 9 as ship_id`);
  const project = await projectOn(db, {
    "drizzle.config.ts": 'throw new Error("no URL"); export default { casing: "snake_case" };',
    "db.ts": `
      import { integer, pgPolicy, pgTableCreator, serial } from "drizzle-orm/pg-core";
      const table = pgTableCreator((name) => "port_" + name);
      export const ships = table("ship", { id: serial().primaryKey() }, () => [pgPolicy("own_rows")]);
      export const voyages = table("voyage", { id: serial().primaryKey(), shipId: integer("ship_id") });
      export const parcels = table("parcel", { id: serial().primaryKey(), shipId: integer("ship_id") });`,
  });
  const { stdout } = await project.run("init", "--from", "db.ts");
  expect(stdout).toContain("Linked port_voyage.ship_id to port_ship");
  expect(stdout).toContain("Left out an association for port_parcel.ship_id");
  expect(stdout).toContain("row security of port_ship (own_rows)");
  expect((await project.read("app.ts")).includes("snake_case")).toBe(!isDrizzle1);
});
