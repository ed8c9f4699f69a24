import { sql } from "drizzle-orm";
import { integer, pgMaterializedView, pgSchema, pgTable, pgView, text, timestamp } from "drizzle-orm/pg-core";
import { connect, defineApp } from "hasmany";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { buildApi } from "../../src/graphql/api.js";
import { storedTables } from "../../src/model/stored-tables.js";
import { CHANNEL, triggersSql } from "../../src/sql/notifications.js";
import { createLog, listen } from "../server/serve.js";
import { eventClient, watch } from "../server/streams/support.js";
import type { Json } from "../support/api.js";
import { createDatabase } from "../support/database.js";

const SHOP = `
  create schema "Shop";
  create table "Shop".items (id int primary key, name text, price int, "deletedAt" timestamptz);
  create table grants (id int primary key, "itemId" int references "Shop".items);
  create table stars (item int references "Shop".items);
  create table größen (item int);
  create table events (id int primary key, name text) partition by range (id);
  create table early partition of events for values from (0) to (100);
  create table late partition of events for values from (100) to (200);
  create view labels as select id, name from "Shop".items;
  create view shouts as select id, upper(name) as name from labels;
  create materialized view totals as select 1 as id, clock_timestamp()::text as name;
  insert into "Shop".items values (1, 'red shoe', 5), (2, 'blue hat', 5);`;

const named = () => ({ id: integer().primaryKey(), name: text() });
const items = pgSchema("Shop").table("items", {
  ...named(),
  price: integer(),
  deletedAt: timestamp({ withTimezone: true }),
});
const grants = pgTable("grants", { id: integer().primaryKey(), itemId: integer().references(() => items.id) });
const app = defineApp({
  tables: {
    Item: items,
    Grant: grants,
    Event: pgTable("events", named()),
    EarlyEvent: pgTable("early", named()),
    Shout: pgView("shouts", { id: integer(), name: text() }).existing(),
    Total: pgMaterializedView("totals", { id: integer(), name: text() }).existing(),
  },
  context: ({ headers }) => ({ isGuest: headers.has("x-guest") }),
  access: { read: true, write: true },
});

/** What a fragment sees besides its row. */
const world = { rate: 1 };

const Item = app.model("Item", (m) => ({
  softDelete: "deletedAt",
  search: { columns: { name: "A" } },
  associations: { grants: m.hasMany("Grant") },
  computed: {
    stars: m.sql({
      type: "Int!",
      sql: ({ id }) => sql`(select count(*) from (select 1) one, stars where item = ${id})`,
    }),
    sizes: m.sql({ type: "Int!", sql: ({ id }) => sql`(select count(*) from größen where item = ${id})` }),
    tag: m.sql({
      type: "String!",
      args: { end: "String!" },
      sql: (_, { end }) => sql`$a$it's $1$a$ || $b$ $1 $b$ || ${end}`,
    }),
    cost: m.sql({ type: "Int", sql: ({ price }) => sql`${price} * ${world.rate}` }),
  },
  access: { read: ({ isGuest }) => !isGuest || { grants: { some: {} } } },
}));

async function start(url: string, { pollMs = 3_600_000, database = {} } = {}) {
  const schema = app.schema([Item], { subscriptions: { pollMs } });
  const api = connect(schema, { url, database, logger: createLog().logger });
  stops.push(api.close);
  return { ...(await listen(api.handler)), run: api.run, schema };
}

const db = await createDatabase(SHOP);
const stops: (() => Promise<void>)[] = [];
afterAll(async () => void (await Promise.all(stops.map((stop) => stop()))));
const [reader, other] = [await start(db.url), await start(db.url)];

// It then checks everything, which in a later test would hide a change that it misses.
test("a server starts to listen with its first subscriber", async () => {
  const stream = watch(eventClient(reader.url), "subscription { grantsAggregate { count } }");
  await stream.last().toBeDefined();
  await other.request("mutation { createGrant(input: { id: 99 }) { id } }");
  await stream.last().toEqual({ grantsAggregate: { count: 1 } });
});

/** The stream comes to what a fresh query gives after the write, which must differ from what it gave before. */
async function expectToFollow(selection: string, write: () => Promise<Json>, headers = {}) {
  const fresh = async () => (await reader.request(selection, {}, headers)).data;
  const stream = watch(eventClient(reader.url, headers), `subscription ${selection}`);
  const before = await fresh();
  await stream.last().toEqual(before);
  expect((await write())?.errors).toBeUndefined();
  const after = await fresh();
  expect(after).not.toEqual(before);
  await stream.last().toEqual(after);
}

describe.each([
  { where: "the same server", writer: reader },
  { where: "another server", writer: other },
])("with no poll, a write on $where", ({ writer }) => {
  const id = writer === reader ? 1 : 2;

  test.each([
    ["a soft delete", "{ items { id } }", `deleteItem(id: ${id}) { count }`],
    ["a restore", "{ itemsAggregate(deleted: true) { count } }", `restoreItem(id: ${id}) { id }`],
    [
      "a search",
      '{ items(where: { search: "boots" }, orderBy: [{ relevance: "boots" }]) { id } }',
      `updateItem(id: ${id}, input: { name: "boot" }) { id }`,
    ],
    [
      "groups",
      "{ itemsAggregate { groups(by: { price: true }) { count key { price } } } }",
      `updateItem(id: ${id}, input: { price: ${id} }) { id }`,
    ],
    ["a view of a view", "{ shouts { name } }", `updateItem(id: ${id}, input: { name: "cap" }) { id }`],
    ["a partition", "{ earlyEvents { id } }", `createEvent(input: { id: ${id} }) { id }`],
    ["a partitioned table", "{ events { id } }", `createEarlyEvent(input: { id: ${10 + id} }) { id }`],
  ])("shows for %s", (_, selection, mutation) =>
    expectToFollow(selection, () => writer.request(`mutation { ${mutation} }`)),
  );

  test("shows for a rule that looks at another table", () =>
    expectToFollow(
      "{ items { id } }",
      () => writer.request(`mutation { createGrant(input: { id: ${id}, itemId: ${id} }) { id } }`),
      { "x-guest": "1" },
    ));

  test("shows when Drizzle's builder makes it", () =>
    expectToFollow("{ items { price } }", () => writer.run(({ db }) => db.update(items).set({ price: 10 + id }))));

  test.each([
    ["{ items { stars } }", "insert into stars values (1)"],
    ["{ items { sizes } }", "INSERT INTO public.größen VALUES (1)"],
    ["{ items { name } }", "update labels set name = name || '!'"],
    ["{ totals { name } }", "refresh materialized view totals"],
    ["{ events { id } }", "truncate table only late, early"],
    ["{ items { stars } }", "do $$ begin if true then delete from stars; end if; end $$"],
    ["{ items { price } }", `with "it's" as (update "Shop" . items set price = price + 1 returning id) select`],
  ])("shows in %s when `db` sends: %s", (selection, statement) =>
    expectToFollow(selection, () => writer.run(({ db }) => db.execute(sql.raw(statement)))),
  );
});

test("a trigger's notice reaches the views of its table", async () => {
  await db.sql(triggersSql(storedTables(buildApi(reader.schema).catalog)));
  await expectToFollow("{ shouts { name } }", () => db.sql(`update "Shop".items set name = 'psql'`));
});

test("a fragment's quoted text stays as it is when subscribers share a statement", async () => {
  const streams = ["a", "b"].map((end) => ({
    end,
    ...watch(eventClient(reader.url), `subscription { item(id: 1) { name tag(end: "${end}") } }`),
  }));
  for (const name of ["one", "two", "three"]) {
    await reader.request(`mutation { updateItem(id: 1, input: { name: "${name}" }) { id } }`);
    for (const { end, last } of streams) await last().toEqual({ item: { name, tag: `it's $1 $1 ${end}` } });
  }
});

test("the poll finds that a fragment has other values", async () => {
  await db.sql(`update "Shop".items set price = 2`);
  const { url } = await start(db.url, { pollMs: 50 });
  const stream = watch(eventClient(url), "subscription { item(id: 1) { cost } }");
  await stream.last().toEqual({ item: { cost: 2 } });
  onTestFinished(() => void Object.assign(world, { rate: 1 }));
  world.rate = 3;
  await stream.last().toEqual({ item: { cost: 6 } });
});

test("a stream reads the primary where queries read a replica, and hears on `listenUrl`", async () => {
  // It stands for a replica that is behind, and for the only way by which a notification can come.
  const apart = await createDatabase(SHOP);
  const { url, request } = await start(db.url, { database: { replicaUrls: [apart.url], listenUrl: apart.url } });
  const selection = "{ item(id: 1) { name } }";
  const stream = watch(eventClient(url), `subscription ${selection}`);
  for (const name of ["first", "second", "third"]) {
    await db.sql(`update "Shop".items set name = $1`, [name]);
    await apart.sql("select pg_notify($1, $2)", [CHANNEL, '{"tables":["items"]}']);
    await stream.last().toEqual({ item: { name } });
  }
  expect((await request(selection)).data).toEqual({ item: { name: "red shoe" } });
  expect(stream.seen.data).not.toContainEqual({ item: { name: "red shoe" } });
});
