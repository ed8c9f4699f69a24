import * as pg from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { named, names, serve } from "./support.js";

const things = pg.pgTable("things", {
  ...named(),
  parentId: pg.integer(),
  code: pg.text().unique(),
  size: pg.smallint(),
  atoms: pg.bigint({ mode: "bigint" }),
  price: pg.numeric(),
  ratio: pg.real(),
  day: pg.date(),
  opens: pg.time(),
  seenAt: pg.timestamp({ withTimezone: true }),
  token: pg.uuid(),
  details: pg.jsonb(),
  sizes: pg.smallint().array(),
  grid: pg.integer().array().array(),
  host: pg.inet(),
  lasts: pg.interval(),
});
const app = defineApp({ tables: { Thing: things } });
const Thing = app.model("Thing", (m) => ({
  associations: { parent: m.belongsTo("Thing"), children: m.hasMany("Thing", { foreignKey: "parentId" }) },
  scopes: { small: { size: { lt: 5 } }, since: m.scope("day", (day) => ({ day: { gte: day } })) },
}));
const api = await serve(
  app.schema([Thing]),
  `insert into things (id, name, "parentId", size) values (1, 'a', 1, 1), (2, 'b', 1, 2)`,
);

/** The error is the client's, names the argument, and shows nothing of the database. */
async function expectRefusal(query: string, argument: string, variables?: object) {
  const { code, message } = await api.error(query, variables);
  expect({ code, message }, query).toEqual({ code: "BAD_USER_INPUT", message: expect.stringContaining(argument) });
  expect(message).not.toMatch(/syntax|select |"t\d/i);
  expect(api.faults.splice(0)).toEqual([]);
}

describe("a filter", () => {
  test.each<[string, object, string]>([
    ["null as a value", { name: { eq: null } }, "where.name.eq"],
    ["null as a column's filter", { name: null }, "where.name"],
    ["null for isNull", { name: { isNull: null } }, "where.name.isNull"],
    ["null as a list", { name: { in: null } }, "where.name.in"],
    ["null as an association's filter", { parent: null }, "where.parent"],
    ["null as a quantifier", { children: { some: null } }, "where.children.some"],
    ["null as a scope", { small: null }, "where.small"],
    ["null deep inside", { OR: [{}, { NOT: { parent: { AND: null } } }] }, "where.OR.1.NOT.parent.AND"],
    ["null among the items that an array must hold", { sizes: { contains: [null] } }, "where.sizes.contains"],
    ["a NUL character", { name: { eq: "a\0" } }, "where.name.eq"],
    ["a NUL character in a pattern", { name: { contains: "\0" } }, "where.name.contains"],
    ["a NUL character in a list", { name: { in: ["a", "\0"] } }, "where.name.in"],
    ["a NUL character in an id", { id: { eq: "\0" } }, "where.id.eq"],
    ["a NUL character in JSON", { details: { contains: { "\0": 1 } } }, "where.details.contains"],
    ["a NUL character in a JSON key", { details: { hasKey: "\0" } }, "where.details.hasKey"],
    ["half a surrogate pair", { name: { eq: "\ud83d" } }, "where.name.eq"],
    ["a pattern that ends in a backslash", { name: { like: "a\\" } }, "where.name.like"],
    ["an impossible date", { day: { eq: "2023-02-29" } }, "where.day.eq"],
    ["an impossible date for a scope", { since: "2024-13-01" }, "where.since"],
    ["a date before Postgres' first", { day: { gt: "9999-01-01 BC" } }, "where.day.gt"],
    ["an impossible time of day", { opens: { eq: "25:00:00" } }, "where.opens.eq"],
    ["an impossible instant", { seenAt: { lt: "2024-04-31T00:00:00Z" } }, "where.seenAt.lt"],
    ["an instant before Postgres' first", { seenAt: { lt: "-005000-01-01T00:00:00Z" } }, "where.seenAt.lt"],
    ["an impossible offset", { seenAt: { lt: "2024-04-30T00:00:00+99:00" } }, "where.seenAt.lt"],
    ["too large a smallint", { size: { eq: 32768 } }, "where.size.eq"],
    ["too large an item of an array", { sizes: { overlaps: [32768] } }, "where.sizes.overlaps"],
    ["too large an Int", { size: { eq: 2 ** 31 } }, "where.size.eq"],
    ["too large a BigInt", { atoms: { gt: "9223372036854775808" } }, "where.atoms.gt"],
    ["a BigInt that JSON has rounded", { atoms: { gt: 2 ** 53 + 2 } }, "where.atoms.gt"],
    ["too large a Decimal", { price: { gt: "1e999999" } }, "where.price.gt"],
    ["too large a real", { ratio: { gt: 1e39 } }, "where.ratio.gt"],
    ["too small a real", { ratio: { gt: 1e-60 } }, "where.ratio.gt"],
    ["a malformed UUID", { token: { eq: "abc" } }, "where.token.eq"],
    ["a ragged array", { grid: { eq: [[1], [2, 3]] } }, "where.grid.eq"],
    ["a value that only Postgres can check", { host: { eq: "nowhere" } }, "where.host.eq"],
    ["such a value out of range", { lasts: { in: ["9999999999999 years"] } }, "where.lasts.in"],
  ])("with %s is refused wherever it stands", async (_, where, argument) => {
    for (const field of [
      "things(where: $where) { id }",
      "thingsAggregate(where: $where) { count }",
      "thing(id: 1) { childrenConnection(where: $where) { totalCount } }",
      "things { parent { children(where: $where) { id } } }",
    ]) {
      await expectRefusal(`query ($where: ThingWhere) { ${field} }`, argument, { where });
    }
  });

  test.each([
    ['{ day: { eq: "2023-02-29" } }', "where.day.eq"],
    ['{ seenAt: { eq: "yesterday" } }', "where.seenAt.eq"],
    ["{ atoms: { eq: 9223372036854775808 } }", "where.atoms.eq"],
    ["{ ratio: { eq: 1e999 } }", "where.ratio.eq"],
    ['{ name: { eq: "\\u0000" } }', "where.name.eq"],
  ])("written into the document as %s is refused too", (where, argument) =>
    expectRefusal(`{ things(where: ${where}) { id } }`, argument),
  );

  test("with null points to isNull", async () => {
    const { message } = await api.error("{ things(where: { code: { eq: null } }) { id } }");
    expect(message).toBe(
      "where.code.eq: null is not a value to compare with. Use `isNull`, or leave the condition out.",
    );
  });
});

test("an argument that is null is absent, and so is an operator whose variable is unset", async () => {
  const data = await api.data(`query ($name: String, $filter: StringFilter, $where: ThingWhere) {
    things(where: null, orderBy: null, limit: null, offset: null) { name }
    unset: things(where: { name: { eq: $name }, code: $filter, NOT: $where, children: { some: $where } }) { name }
    thingsConnection(first: null, after: null, last: null, before: null) { nodes { name } }
  }`);
  expect([data.things, data.unset, data.thingsConnection.nodes].map(names)).toEqual(Array(3).fill(["a", "b"]));
});

test.each([
  ["things(limit: -1) { id }", "limit"],
  ["things(offset: -1) { id }", "offset"],
  ["thing(id: 1) { children(limit: -1) { id } }", "limit"],
  ["thingsConnection(first: -1) { nodes { id } }", "first"],
  ["thingsConnection(last: -1) { totalCount }", "last"],
])("a negative count is refused: %s", (field, argument) => expectRefusal(`{ ${field} }`, argument));

test("the largest counts are no trouble", async () => {
  const most = 2 ** 31 - 1;
  const query = `{ things(limit: ${most}, offset: ${most}) { id } thingsConnection(last: ${most}) { nodes { name } } }`;
  expect(await api.data(query)).toEqual({ things: [], thingsConnection: { nodes: [{ name: "a" }, { name: "b" }] } });
});

test.each([
  ["no column", {}, "key"],
  ["two keys", { id: 1, code: "a" }, "key"],
  ["null", { code: null }, "key.code"],
  ["a NUL character", { code: "\0" }, "key.code"],
])("a key with %s is refused", (_, key, argument) =>
  expectRefusal("query ($key: ThingKey!) { thingBy(key: $key) { id } }", argument, { key }),
);

test.each([[{}], [{ name: "ASC", size: "ASC" }], [{ name: null }], [{ parent: {} }], [{ children: {} }]])(
  "an item of orderBy names exactly one thing, not %j",
  (item) =>
    expectRefusal("query ($orderBy: [ThingOrderBy!]) { things(orderBy: $orderBy) { id } }", "orderBy", {
      orderBy: [item],
    }),
);

describe("a cursor", async () => {
  const { page } = await api.data(
    "{ page: thingsConnection(orderBy: [{ size: ASC }], first: 1) { pageInfo { endCursor } } }",
  );
  const cursor: string = page.pageInfo.endCursor;
  const holding = (values: unknown) =>
    cursor.replace(/[^.]*$/, Buffer.from(JSON.stringify(values)).toString("base64url"));

  async function expectCursorRefused(at: string, orderBy = "[{ size: ASC }]") {
    for (const argument of ["after", "before"]) {
      for (const selection of ["nodes { id }", "totalCount"]) {
        const connection = `Connection(orderBy: ${orderBy}, ${argument}: $at) { ${selection} }`;
        await expectRefusal(`query ($at: String) { things${connection} }`, argument, { at });
        await expectRefusal(`query ($at: String) { things { children${connection} } }`, argument, { at });
      }
    }
  }

  test.each([
    ["is empty", ""],
    ["is any text", "page 2"],
    ["is cut short", cursor.slice(0, -3)],
    ["has another version", `9${cursor.slice(1)}`],
    ["has too few values", holding(["1"])],
    ["has values that are no text", holding([{}, 1])],
    ["has a NUL character", holding(["\0", "1"])],
    ["has a value of another type", holding(["many", "1"])],
    ["has a value out of range", holding(["99999", "1"])],
  ])("is refused if it %s", (_, at) => expectCursorRefused(at));

  test.each([
    "[]",
    "[{ size: DESC }]",
    "[{ size: ASC_NULLS_FIRST }]",
    "[{ atoms: ASC }]",
    "[{ parent: { size: ASC } }]",
  ])("is refused under the order %s, which it was not made for", (orderBy) => expectCursorRefused(cursor, orderBy));
});
