import { count, eq, max, sql } from "drizzle-orm";
import { alias, integer, pgSchema, pgView, text, timestamp } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { createApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";

const people = pgSchema("staff").table("people", {
  id: integer().primaryKey(),
  name: text().notNull(),
  bossId: integer("boss_id"),
  hiredAt: timestamp("hired_at", { withTimezone: true }).notNull(),
});
const boss = alias(people, "boss");
const reports = pgView("reports").as((qb) =>
  qb.select({ name: people.name, hiredAt: boss.hiredAt }).from(people).leftJoin(boss, eq(people.bossId, boss.id)),
);
const teams = pgView("teams").as((qb) =>
  qb
    .select({
      size: count().as("size"),
      isLarge: sql<boolean>`count(*) > 1`.as("is_large"),
      latest: max(people.hiredAt).as("latest"),
      total: sql<string>`sum(${people.id})::bigint`.as("total"),
      any: sql`count(*)`.mapWith(Boolean).as("any"),
      flags: sql`array[count(*) > 1]`.as("flags"),
      label: sql<string>`case when count(*) > 1 then 'a > b' else min(${people.name}) end`.as("label"),
    })
    .from(people)
    .groupBy(people.bossId),
);
const totals = pgView("totals").as((qb) =>
  qb.select({ name: people.name }).from(people).groupBy(sql`rollup(${people.name})`),
);
const bosses = pgView("bosses").as((qb) => {
  const inner = qb.select({ name: boss.name }).from(people).leftJoin(boss, eq(people.bossId, boss.id)).as("inner");
  return qb.select().from(inner);
});
const db = await createDatabase(`
  create schema staff;
  create table staff.people (id int primary key, name text not null, boss_id int, hired_at timestamptz not null);
  insert into staff.people values (1, 'Ann', null, '2024-01-01Z'), (2, 'Bo', 1, '2024-01-02Z'), (3, 'Cy', 1, '2024-01-03Z');
  create view reports as select p.name, boss.hired_at from staff.people p left join staff.people boss on p.boss_id = boss.id;
  create view totals as select name from staff.people group by rollup(name);
  create view bosses as select boss.name from staff.people p left join staff.people boss on p.boss_id = boss.id;
  create view teams as select count(*) size, count(*) > 1 is_large, max(hired_at) latest, sum(id)::bigint total,
    array[count(*) > 1] flags, count(*) as any,
    case when count(*) > 1 then 'a > b' else min(name) end as label from staff.people group by boss_id`);

const app = defineApp({ tables: { Person: people, Report: reports, Team: teams, Total: totals, Boss: bosses } });
const api = await createApi(
  app.schema([
    app.model("Person", () => ({
      scopes: {
        short: { SQL: () => sql`length(${people.name}) < 3` },
        leading: { SQL: (person) => sql`exists (select from ${people} where ${people.bossId} = ${person.id})` },
      },
    })),
    app.model("Report", () => ({
      scopes: {
        byArgument: { SQL: (report) => sql`length(${report.name}) > 2` },
        byView: { SQL: () => sql`length(${reports.name}) > 2` },
      },
    })),
    app.model("Team", () => ({ scopes: { small: { SQL: (team) => sql`${team.size} < 2` } } })),
  ]),
  db,
);
const names = async (list: string) => (await api.data(`{ list: ${list} { name } }`)).list.map(({ name }) => name);

test("a fragment may name its own table, also to select from it", async () => {
  expect(await names("people(where: { short: true })")).toEqual(["Bo", "Cy"]);
  expect(await names("people(where: { leading: true })")).toEqual(["Ann"]);
});

test("a fragment works on a view", async () => {
  expect(await names("reports(where: { byArgument: true })")).toEqual(["Ann"]);
  expect(await names("reports(where: { byView: true })")).toEqual(["Ann"]);
  expect((await api.data("{ teams(where: { small: true }) { label } }")).teams).toEqual([{ label: "Ann" }]);
});

test("only the columns from the optional side of a join may be null", async () => {
  const { name, hiredAt } = api.schema.getType("Report").getFields();
  expect([name.type, hiredAt.type].map(String)).toEqual(["String!", "DateTime"]);
  expect(await names("reports(where: { hiredAt: { isNull: true } })")).toEqual(["Ann"]);
});

test("a subtotal, or an outer join inside a subquery, may leave a column null", async () => {
  expect(await names("totals(orderBy: [{ name: ASC }])")).toEqual(["Ann", "Bo", "Cy", null]);
  expect(await names("bosses(orderBy: [{ name: ASC }])")).toEqual(["Ann", "Ann", null]);
});

test("a view's expressions have the types that their SQL shows", async () => {
  expect(
    (await api.data("{ teams(where: { isLarge: { eq: true } }) { size isLarge latest total label } }")).teams,
  ).toEqual([{ size: 2, isLarge: true, latest: "2024-01-03T00:00:00.000Z", total: "5", label: "a > b" }]);
});

test("a view's expression whose type its SQL does not show is Postgres' text", async () => {
  const { teams } = await api.data("{ teams(where: { isLarge: { eq: true } }) { flags any } }");
  expect(teams).toEqual([{ flags: "{t}", any: "2" }]);
});
