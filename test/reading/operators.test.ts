import * as pg from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";
import { named, names } from "./support.js";

const citext = pg.customType<{ data: string }>({ dataType: () => "citext" });
const stock = pg.pgSchema("stock");
const size = stock.enum("Size", ["small", "medium", "large"]);
const items = pg.pgTable("items", {
  ...named(),
  note: pg.varchar({ length: 5 }),
  brand: citext(),
  code: pg.char({ length: 4 }),
  size: size(),
  sizes: size().array(),
  labels: pg.varchar({ length: 3 }).array(),
  details: pg.json(),
  units: pg.integer(),
  atoms: pg.bigint({ mode: "number" }),
  price: pg.numeric({ precision: 6, scale: 2 }),
  weight: pg.real(),
  seenAt: pg.timestamp({ precision: 0, withTimezone: true }),
});
const db = await createDatabase([
  "create extension citext",
  { stock, size, items },
  String.raw`insert into items values
    (1, 'a', '50%', 'Acme', 'x', 'large', '{small,large}', '{ab,cd}', '{"size": {"w": 1, "h": null}}', 2147483647, 9223372036854775807, 1.10, 0.5, '2024-01-01 00:00:01Z'),
    (2, 'b', 'a\_b', 'acmé', 'xy', 'small', '{}', '{ab}', '["size", 2]', 2147483647, 9223372036854775807, 2.20, 0.25, '2024-01-01 00:00:00Z')`,
  "insert into items (id, name) values (3, 'c')",
]);
const api = await createApi(defineApp({ tables: { Item: items } }).schema([]), db);

test.each([
  ["a literal match takes % as itself", '{ note: { endsWith: "%" } }', "a"],
  ["a literal match takes a backslash and _ as themselves", String.raw`{ note: { contains: "\\_" } }`, "b"],
  ["a pattern takes an escaped %", String.raw`{ note: { like: "_0\\%" } }`, "a"],
  ["an empty literal matches all but NULL", '{ note: { startsWith: "" } }', "ab"],
  ["text longer than its column is not cut to fit", '{ labels: { contains: ["abcd"] }, note: { ne: "50%   x" } }', ""],
  ["eq on citext ignores case", '{ brand: { eq: "ACME" } }', "a"],
  ["in on citext ignores case", '{ brand: { in: ["ACME"] } }', "a"],
  ["a literal match on citext does not", '{ brand: { startsWith: "acm" } }', "b"],
  ["char(n) ends where its padding starts", '{ code: { endsWith: "x", like: "x", eq: "x " } }', "a"],
  ["a Postgres enum compares in its own order", "{ size: { gt: MEDIUM } }", "a"],
  ["an array contains all of a list", '{ labels: { contains: ["cd", "ab"] } }', "a"],
  ["an array overlaps any of a list", '{ labels: { overlaps: ["zz", "ab"] }, sizes: { overlaps: [LARGE] } }', "a"],
  ["every array contains the empty list", "{ sizes: { contains: [] } }", "ab"],
  ["no array overlaps the empty list", "{ sizes: { overlaps: [] } }", ""],
  ["one item stands for a list", '{ sizes: { contains: SMALL }, name: { in: "a" } }', "a"],
  ["JSON contains a part, which may hold null", "{ details: { contains: { size: { h: null } } } }", "a"],
  ["JSON has a key at its top level", '{ details: { hasKey: "size" }, NOT: { details: { hasKey: "w" } } }', "ab"],
  ["JSON is equal whatever the order of its keys", "{ details: { eq: { size: { h: null, w: 1.0 } } } }", "a"],
  ["a decimal is not rounded to its column's scale", '{ price: { gt: "1.099", lt: 1.101 } }', "a"],
  ["a time is not rounded to its column's precision", '{ seenAt: { gte: "2024-01-01T00:00:00.4Z" } }', "a"],
  ["an empty `in` matches nothing", "{ units: { in: [] } }", ""],
  ["an empty `notIn` matches everything", "{ units: { notIn: [] } }", "abc"],
  ["an empty OR matches nothing", "{ OR: [] }", ""],
  ["an empty AND matches everything", "{ AND: [] }", "abc"],
])("%s, and NOT matches the other rows", async (_, where, expected) => {
  const { yes, no } = await api.data(
    `{ yes: items(where: ${where}) { name } no: items(where: { NOT: ${where} }) { name } }`,
  );
  expect(names(yes).join("")).toBe(expected);
  expect(names(no)).toEqual([..."abc"].filter((name) => !expected.includes(name)));
});

describe("aggregates", () => {
  const numbers = "{ units atoms price weight }";
  const figures = `{ count sum ${numbers} avg ${numbers} min { size brand price } max { size id } }`;

  test("are exact for exact types, also beyond the column's own range", async () => {
    expect((await api.data(`{ itemsAggregate ${figures} }`)).itemsAggregate).toEqual({
      count: 3,
      sum: { units: "4294967294", atoms: "18446744073709551614", price: "3.30", weight: 0.75 },
      avg: { units: "2147483647.00000000", atoms: "9223372036854775807", price: "1.6500000000000000", weight: 0.375 },
      min: { size: "SMALL", brand: "Acme", price: "1.10" },
      max: { size: "LARGE", id: "3" },
    });
  });

  test("are null over no rows", async () => {
    const none = { units: null, atoms: null, price: null, weight: null };
    expect((await api.data(`{ itemsAggregate(where: { OR: [] }) ${figures} }`)).itemsAggregate).toEqual({
      count: 0,
      sum: none,
      avg: none,
      min: { size: null, brand: null, price: null },
      max: { size: null, id: null },
    });
  });
});

describe("a very large filter", () => {
  const query = "query ($where: ItemWhere) { items(where: $where) { name } }";
  const ids = Array.from({ length: 70_000 }, (_, index) => index + 3);

  test("works as one list", async () => {
    expect(await api.data(query, { where: { id: { in: ids } } })).toEqual({ items: [{ name: "c" }] });
  });

  test("is refused, with the remedy, as more conditions than a statement can hold", async () => {
    expect(await api.error(query, { where: { OR: ids.map((id) => ({ id: { eq: id } })) } })).toMatchObject({
      code: "LIMIT_EXCEEDED",
      message:
        "The request needs a larger statement than Postgres takes. Ask for less, or put values in one `in` list.",
    });
  });
});
