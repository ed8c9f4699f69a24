import { integer, pgTable, serial, text, uuid } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createStore, id, trigger } from "./support.js";

const CHILD_TABLE = "create table recent_hits () inherits (hits);";
const ROUTE = trigger("route", "before insert on hits", "insert into recent_hits values (new.*); return null;");
const INSTEAD = "create rule route as on insert to hits do instead insert into recent_hits values (new.*)";
const serialKey = () => serial().primaryKey();
const uuidKey = () => uuid().primaryKey().defaultRandom();

async function serveWith(ddl: string, key: typeof serialKey | typeof uuidKey = serialKey, fixtures = "") {
  const app = defineApp({
    tables: {
      Site: pgTable("sites", { id: id(), hitsCount: integer().notNull().default(0) }),
      Hit: pgTable("hits", { id: key(), siteId: integer(), path: text().notNull(), kind: text().default("page") }),
    },
    casing: "snake_case",
  });
  const store = await createStore(app, `insert into sites values (1), (2); ${fixtures}`, { after: ddl });
  const api = await store.serve([
    app.model("Site", (m) => ({ associations: { hits: m.hasMany("Hit") } })),
    app.model("Hit", (m) => ({ associations: { site: m.belongsTo("Site", { counterCache: true }) } })),
  ]);
  return { store, api };
}

describe.each([
  ["a trigger", "serial", ROUTE, serialKey],
  ["a trigger", "uuid", ROUTE, uuidKey],
  ["a rule", "serial", INSTEAD, serialKey],
  ["a rule", "uuid", INSTEAD, uuidKey],
])("an insert that %s routes to a child table, with a %s key", async (_, __, ddl, key) => {
  const { store, api } = await serveWith(CHILD_TABLE + ddl, key);

  test("is found again, with its defaults, and counted", async () => {
    const hit = await api.write('createHit(input: { path: "/", siteId: 1 }) { id kind site { hitsCount } }');
    expect(hit).toMatchObject({ kind: "page", site: { hitsCount: 1 } });
    expect(await store.rows("select tableoid::regclass, id from hits")).toEqual([`recent_hits ${hit.id}`]);
  });

  test("is stored when no rows are asked for", async () => {
    await api.write('createHits(inputs: [{ path: "/" }]) { __typename }');
    expect(await store.rows("select path from hits")).toEqual(["/"]);
  });

  test("gives a list in input order, also of rows that are alike", async () => {
    const inputs = '[{ path: "/b" }, { path: "/a" }, { path: "/b" }]';
    const { count, nodes } = await api.write(`createHits(inputs: ${inputs}) { count nodes { id path } }`);
    expect({ count, nodes }).toMatchObject({ count: 3, nodes: [{ path: "/b" }, { path: "/a" }, { path: "/b" }] });
    const given = nodes.map((node: { id: string; path: string }) => `${node.id} ${node.path}`);
    expect(given.sort()).toEqual((await store.rows("select id, path from hits")).sort());
  });

  test("may be nested", async () => {
    const input = '{ hits: { create: [{ path: "/" }, { path: "/" }] } }';
    expect(await api.write(`createSite(input: ${input}) { hitsCount hits { path } }`)).toEqual({
      hitsCount: 2,
      hits: [{ path: "/" }, { path: "/" }],
    });
  });
});

describe("an INSTEAD rule on update with no RETURNING", async () => {
  const { store, api } = await serveWith(
    `${CHILD_TABLE} create rule route as on update to hits do instead
       update recent_hits set path = lower(new.path), site_id = new.site_id where id = old.id`,
    serialKey,
    "insert into recent_hits values (1, 1, '/a'), (2, 1, '/b'); update sites set hits_count = 2 where id = 1",
  );

  test("gives the row as the rule stored it", async () => {
    expect(await api.write('updateHit(id: 1, input: { path: "/NEW" }) { path }')).toEqual({ path: "/new" });
  });

  test("counts the rows of a bulk update, and keeps counters true", async () => {
    expect(await api.write("updateHits(where: { siteId: { eq: 1 } }, input: { siteId: 2 }) { count }")).toEqual({
      count: 2,
    });
    expect(await store.rows("select hits_count from sites order by id")).toEqual(["0", "2"]);
  });
});

describe("DO ALSO rules", async () => {
  const rules = ["insert", "update", "delete"].map(
    (verb) => `create rule note_${verb} as on ${verb} to hits do also insert into log (entry) values ('${verb}');`,
  );
  const { store, api } = await serveWith(`create table log (id serial, entry text); ${rules.join("")}`);

  test("run once for each write", async () => {
    expect(await api.write('createHit(input: { path: "/", siteId: 1 }) { id }')).toEqual({ id: "1" });
    expect(await api.write('updateHit(id: 1, input: { path: "/a" }) { path }')).toEqual({ path: "/a" });
    expect(await api.write("deleteHit(id: 1) { count }")).toEqual({ count: 1 });
    expect(await store.rows("select entry from log order by id")).toEqual(["insert", "update", "delete"]);
    expect(await store.rows("select hits_count from sites")).toEqual(["0", "0"]);
  });
});

describe("a trigger that gives a row another parent", async () => {
  const { store, api } = await serveWith(trigger("move", "before insert on hits", "new.site_id = 2; return new;"));

  test("has that parent count it", async () => {
    expect(await api.write('createHit(input: { path: "/", siteId: 1 }) { siteId }')).toEqual({ siteId: "2" });
    expect(await store.rows("select hits_count from sites order by id")).toEqual(["0", "1"]);
  });
});
