import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { beforeEach, describe, expect, test } from "vitest";
import { named, names, type Served, serve } from "./support.js";

const players = pgTable("players", { ...named(), score: integer(), pin: text() });
const ROWS = `delete from players;
  insert into players select n * 10, chr(96 + n), nullif(n / 2, 2), 'secret' || 9 - n from generate_series(1, 5) n`;

function appWith(cursorSecret?: string, orderBy: { pin: "ASC" }[] = []) {
  const app = defineApp({ tables: { Player: players }, cursorSecret });
  return app.schema([app.model("Player", () => ({ fields: { pin: { hidden: true } }, defaultScope: { orderBy } }))]);
}

async function page(api: Served, args: string) {
  const { page } = await api.data(`{ page: playersConnection(${args}) {
    edges { cursor node { name } } nodes { name } totalCount pageInfo { hasPreviousPage hasNextPage startCursor endCursor }
  } }`);
  const { hasPreviousPage, hasNextPage, startCursor, endCursor } = page.pageInfo;
  const cursors: string[] = page.edges.map((edge: { cursor: string }) => edge.cursor);
  expect([startCursor, endCursor]).toEqual([cursors[0] ?? null, cursors.at(-1) ?? null]);
  const picture = `${hasPreviousPage ? "…" : ""}[${names(page.nodes).join("")}]${hasNextPage ? "…" : ""}`;
  return { picture, cursors, totalCount: page.totalCount };
}

describe("a connection", async () => {
  const api = await serve(appWith(), ROWS);
  beforeEach(() => api.db.sql(ROWS));
  const [a, b, , d, e] = (await page(api, "first: 5")).cursors.map((cursor) => JSON.stringify(cursor));

  test.each([
    ["no size", "orderBy: []", "[abcde]"],
    ["a size of zero", "first: 0", "[]…"],
    ["a size of zero from the end", "last: 0", "…[]"],
    ["exactly as many as there are", "first: 5", "[abcde]"],
    ["first and then last", "first: 4, last: 2", "…[cd]…"],
    ["a last beyond the first", "first: 2, last: 4", "[ab]…"],
    ["a start after the end", `after: ${e}, first: 2`, "…[]"],
    ["an end before the start", `before: ${a}, last: 2`, "[]…"],
    ["first between two cursors", `after: ${a}, before: ${e}, first: 2`, "…[bc]…"],
    ["last between two cursors", `after: ${a}, before: ${e}, last: 2`, "…[cd]…"],
    ["last after a cursor", `after: ${b}, last: 2`, "…[de]"],
    ["first before a cursor", `before: ${d}, first: 2`, "[ab]…"],
    ["cursors that cross", `after: ${d}, before: ${b}`, "…[]"],
  ])("follows Relay's rules for %s", async (_, args, picture) => {
    expect(await page(api, args)).toMatchObject({ picture, totalCount: 5 });
  });

  test("counts what the filter leaves, and takes a cursor made under another filter", async () => {
    const args = `where: { name: { in: ["a", "c", "d"] } }, after: ${b}, first: 1`;
    expect(await page(api, args)).toMatchObject({ picture: "…[c]…", totalCount: 3 });
  });

  test("yields each row once while others are inserted, and the cursor's own row is deleted", async () => {
    const orderBy = "orderBy: [{ score: ASC }]";
    const first = await page(api, `${orderBy}, first: 2`);
    expect(first.picture).toBe("[ab]…");
    await api.db.sql(`delete from players where name = 'b';
      insert into players values (1, 'x', 1), (21, 'y', 1), (2, 'z', null), (99, 'w', 0)`);
    expect((await page(api, `${orderBy}, after: "${first.cursors[1]}"`)).picture).toBe("…[yczde]");
  });
});

describe("a connection that sorts by a hidden column", () => {
  test("needs a cursorSecret", async () => {
    const api = await serve(appWith(undefined, [{ pin: "ASC" }]), ROWS);
    expect((await api.error("{ playersConnection { nodes { id } } }")).message).toContain("`cursorSecret`");
    expect((await page(api, "orderBy: [{ name: ASC }], first: 1")).picture).toBe("[a]…");
  });

  test("has cursors that hide the value, and that no other secret opens", async () => {
    const api = await serve(appWith("one secret", [{ pin: "ASC" }]), ROWS);
    const [cursor = ""] = (await page(api, "first: 1")).cursors;
    expect(String(Buffer.from(String(cursor.split(".").at(-1)), "base64url"))).not.toContain("secret");
    expect((await page(api, `after: "${cursor}", first: 2`)).picture).toBe("…[dc]…");

    const other = await serve(appWith("another secret", [{ pin: "ASC" }]), ROWS);
    const error = await other.error(`{ playersConnection(after: "${cursor}") { nodes { id } } }`);
    expect(error).toMatchObject({ code: "BAD_USER_INPUT", message: expect.stringMatching(/^after: /) });
  });
});

// Clients keep cursors, so these must open for good. A new format gets a new version, and adds rows here.
test.each([
  ["the default order", appWith(), "orderBy: []", "1.pYS3-vMp.WyIyMCJd", "…[cde]"],
  ["an order with NULLs", appWith(), "orderBy: [{ score: DESC }]", "1.mIc8TJyp.W251bGwsIjUwIl0", "…[bca]"],
  [
    "a hidden order",
    appWith("one secret", [{ pin: "ASC" }]),
    "orderBy: []",
    "1.FmP6iN6U.dSpigzo5wk5iz7JRMS1VNl42RhkFB7THvqTDH70kSVBP5xme4sLcBo0h-rxdgDRDSRWuhbKZZNkGjhLlUFnHZJC4eKPl75VeVUEMPMx4cu7ITliboQxT-aPm6jA",
    "…[cba]",
  ],
])("a cursor of version 1 for %s still opens", async (_, app, orderBy, cursor, picture) => {
  const api = await serve(app, ROWS);
  expect((await page(api, `${orderBy}, after: "${cursor}"`)).picture).toBe(picture);
});
