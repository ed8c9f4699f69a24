import { integer, pgEnum, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { buildApi } from "../../src/graphql/api.js";
import { createApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";
import { cellsOf, GUEST, SHOP_SQL, shop } from "./shop.js";

const db = await createDatabase(SHOP_SQL);
const api = await createApi(shop, db);

const iso = (instant: string) => `to_char((${instant}) at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

async function expectGroups(args: string, selection: string, bySql: string, headers = {}) {
  const query = `{ ordersAggregate { groups(${args}) { ${selection} } } }`;
  const expected = await db.sql(bySql);
  expect(expected).not.toEqual([]);
  // The third time, the statement is one that was kept.
  for (const _ of [1, 2, 3]) {
    expect(cellsOf((await api.data(query, {}, headers)).ordersAggregate.groups)).toEqual(expected);
  }
}

test("groups come by key, with null last, and have every figure", () =>
  expectGroups(
    "by: { status: true, quantity: false }",
    "key { status } count sum { quantity total } avg { price } min { token } max { dueOn }",
    `select status, count(*), sum(quantity), sum(quantity * price), avg(price), min(token::text), max(due_on)
    from orders group by 1 order by 1`,
  ));

describe.each(["UTC", "Europe/Berlin", "Asia/Kathmandu", "america/new_york"])("periods start in %s", (zone) => {
  test.each(["HOUR", "DAY", "WEEK", "MONTH", "QUARTER", "YEAR"])("by %s", async (unit) => {
    const columns = {
      placedAt: "placed_at",
      paidAt: "paid_at at time zone 'UTC'",
      settledAt: "paid_at at time zone 'UTC' + '1 hour'",
    };
    for (const [field, instant] of Object.entries(columns)) {
      await expectGroups(
        `by: { ${field}: ${unit} }, timeZone: "${zone}"`,
        `key { ${field} } count`,
        `select ${iso(`date_trunc('${unit}', ${instant}, '${zone}')`)}, count(*) from orders group by 1 order by 1`,
      );
    }
  });
});

test("a date's key is its period's first day, in any zone", () =>
  expectGroups(
    'by: { dueOn: WEEK }, timeZone: "Pacific/Auckland"',
    "key { dueOn } count",
    "select due_on - (extract(isodow from due_on)::int - 1), count(*) from orders group by 1 order by 1",
  ));

test("having, orderBy, limit and offset apply to groups", () =>
  expectGroups(
    `by: { customerId: true, status: true }, having: { count: { gte: 2 }, sum: { total: { gt: 20 } }, min: { id: { lt: 14 } } },
    orderBy: [{ key: { status: DESC } }, { avg: { price: DESC_NULLS_LAST } }], limit: 5, offset: 1`,
    "key { customerId status } count",
    `select customer_id, status, count(*) from orders group by 1, 2 having count(*) >= 2 and sum(quantity * price) > 20 and min(id) < 14
    order by status desc, avg(price) desc nulls last, 1 limit 5 offset 1`,
  ));

test("a hidden parent groups with none, and hidden rows are not counted", () =>
  expectGroups(
    "by: { customer: true }, orderBy: [{ key: { customer: { name: ASC } } }]",
    "key { customer { name } } count",
    `select c.name, count(*) from orders o left join customers c on c.id = customer_id and listed
    where o.id % 10 > 0 group by 1 order by 1`,
    GUEST,
  ));

test("a guarded value groups and sums as null", () =>
  expectGroups(
    "by: { margin: true }",
    "key { margin } count sum { margin gain }",
    `select case when status = 'paid' then margin end, count(*), sum(margin) filter (where status = 'paid'), null
    from orders where id % 10 > 0 group by 1 order by 1`,
    GUEST,
  ));

test("a parent with a composite key is a key, and what is under it loads", async () => {
  await expectGroups(
    "by: { store: true }",
    "key { store { name } } count",
    `select s.name, count(*) from orders o left join stores s on (s.region, s.number) = (o.region, store_number)
    group by 1 order by 1`,
  );
  await expectGroups(
    "by: { customer: true }, limit: 2",
    "key { customer { orders(limit: 1) { id } ordersAggregate { count } } }",
    "select min(id), count(*) from orders group by customer_id order by customer_id limit 2",
  );
});

test("a field in SQL is a key, with its arguments", () =>
  expectGroups(
    "by: { doubled: true, share: { args: { of: 8 } } }, orderBy: [{ key: { share: { args: { of: 8 }, direction: DESC } } }]",
    "key { doubled share } sum { share(of: 2) }",
    "select quantity * 2, quantity / 8::float8, sum(quantity / 2::float8) from orders group by quantity order by 2 desc",
  ));

test("a polymorphic parent keeps a customer and an order with one id apart", async () => {
  const { notesAggregate } = await api.data(
    "{ notesAggregate { groups(by: { subject: true }) { key { subject { __typename ... on Order { id } ... on Customer { id } } } count } } }",
  );
  expect(cellsOf(notesAggregate.groups)).toEqual(
    await db.sql("select subject_type, subject_id, count(*) from notes group by 1, 2 order by 1, 2"),
  );
});

test("each parent has its own groups, and its figures even with none", async () => {
  const { customers } = await api.data(`{ customers {
    ordersAggregate(where: { quantity: { gt: 1 } }) {
      count
      top: groups(by: { status: true }, orderBy: [{ count: DESC }], limit: 1) { count }
      none: groups(by: { status: true }, having: { count: { gt: 99 } }) { count }
    }
  } }`);
  const bySql = await db.sql(`select (select count(*) from orders where customer_id = c.id and quantity > 1),
    (select count(*) from orders where customer_id = c.id and quantity > 1 group by status order by 1 desc limit 1)
    from customers c order by id`);
  expect(cellsOf(customers)).toEqual(bySql.map((row) => row.filter((cell) => cell !== null)));
});

test("a union groups by what its members share", async () => {
  const { customer } = await api.data(
    "{ customer(id: 1) { notedAggregate { groups(by: { id: true }) { key { id } count } } } }",
  );
  expect(cellsOf(customer.notedAggregate.groups)).toEqual([["1", "1"]]);
});

test("figures, groups and their parents take one statement", async () => {
  const statements = await db.countStatements(() =>
    api.data("{ ordersAggregate { count groups(by: { customer: true }) { key { customer { name } } count } } }"),
  );
  expect(statements).toBe(1);
});

test.each([
  ['by: { placedAt: DAY }, timeZone: "Mars/Olympus"', "count", /^timeZone: this is no time zone/],
  ['by: { placedAt: DAY }, timeZone: "+02:00"', "count", /^timeZone: this is no time zone/],
  ["by: {}", "count", /^by: this names nothing/],
  ["by: { status: false }", "count", /^by: this names nothing/],
  ["by: { status: true }", "key { quantity }", /no key `quantity`/],
  ["by: { status: true }, orderBy: [{ key: { customer: { name: ASC } } }]", "count", /no key `customer`/],
  ["by: { status: true }, limit: -1", "count", /^limit:/],
])("groups(%s) { %s } is refused", async (args, selection, message) => {
  const error = await api.error(`{ ordersAggregate { groups(${args}) { ${selection} } } }`);
  expect(error).toMatchObject({ code: "BAD_USER_INPUT", message: expect.stringMatching(message) });
});

test("a name that was free, or a column's filter's, stays so beside groups", () => {
  const users = pgTable("users", { id: integer().primaryKey(), name: text() });
  const seats = pgTable("seats", { id: integer().primaryKey(), group: pgEnum("user_group", ["a"])() });
  const app = defineApp({ tables: { User: users, Seat: seats } });
  const { schema } = buildApi(
    app.schema([
      app.model("User", () => ({ operations: { list: false, connection: false } })),
      app.extend({ typeDefs: "enum UserOrderBy { NEWEST }", resolvers: {} }),
    ]),
  );
  expect(String(schema.getType("SeatWhere").getFields().group.type)).toBe("UserGroupFilter");
  expect(String(schema.getType("UserGroupOrderBy").getFields().key.type)).toBe("UserOrderBy_");
});

test("an app's own names win over those of groups and aggregate filters", () => {
  const table = (name: string) => pgTable(name, { id: integer().primaryKey(), userId: integer(), name: text() });
  const app = defineApp({ tables: { User: table("users"), UserGroup: table("user_groups") } });
  const { schema } = buildApi(
    app.schema([
      app.model("User", (m) => ({ associations: { teams: m.hasMany("UserGroup") }, scopes: { teamsAggregate: {} } })),
      app.extend({ typeDefs: "enum DateUnit { FORTNIGHT } input UserGroupBy { unit: DateUnit }", resolvers: {} }),
    ]),
  );
  const { groups } = schema.getType("UserAggregate").getFields();
  expect([String(groups.type), String(groups.args[0].type)]).toEqual(["[UserGroup_!]!", "UserGroupBy_!"]);
  expect(Object.keys(schema.getType("UserGroup").getFields())).toEqual(["id", "userId", "name"]);
  expect(String(schema.getType("UserWhere").getFields().teamsAggregate.type)).toBe("Boolean");
});
