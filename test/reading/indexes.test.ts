import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { Statement } from "../../src/db/database.js";
import { createApi, type Json } from "../support/api.js";
import { createDatabase } from "../support/database.js";
import { blog } from "./blog.js";

// 10,000 users, 100,000 posts, 20,000 photos and 500,000 comments. VACUUM cannot run inside a script, and checking
// foreign keys would take most of the time to load.
const script = readFileSync(new URL("../../bench/data.sql", import.meta.url), "utf8");
const db = await createDatabase([
  script.replace("vacuum analyze;", "").replace(/ references \w+/g, ""),
  "create index on posts (score, id); create index on posts (created_at desc, id)",
  "analyze",
]);

const sent: Statement[] = [];
const reader = {
  query(statement: Statement) {
    sent.push(statement);
    return db.database.reader().query(statement);
  },
};
const api = await createApi(blog, { ...db, url: "", database: { ...db.database, reader: () => reader } });

function scansIn(plan: Json): Json[] {
  return [...(plan["Relation Name"] ? [plan] : []), ...(plan.Plans ?? []).flatMap(scansIn)];
}

/** Runs a read, and has Postgres explain each of its statements. */
async function explain(query: string, variables?: object) {
  sent.length = 0;
  const data = await api.data(query, variables);
  const scans: Json[] = [];
  for (const { text, values } of sent) {
    const [[plan] = []] = await db.sql(`explain (analyze, format json) ${text}`, [...values]);
    scans.push(...scansIn(JSON.parse(String(plan))[0].Plan));
  }
  const rowsOf = (scan: Json) => (scan["Actual Rows"] + (scan["Rows Removed by Filter"] ?? 0)) * scan["Actual Loops"];
  return {
    data,
    // Reading all 1,000 tags can be the best plan.
    scanned: scans
      .filter((scan) => scan["Node Type"] === "Seq Scan" && scan["Relation Name"] !== "tags")
      .map((scan) => scan["Relation Name"]),
    rowsRead: scans.reduce((sum, scan) => sum + rowsOf(scan), 0),
  };
}

test.each([
  ["nested lists", "users(limit: 20) { posts { comments { author { name } } tags { name } } }", 6000],
  ["a polymorphic parent", "comments(limit: 100) { commentable { ... on Post { title } ... on Photo { url } } }", 400],
  ["a limit for each parent", "users(limit: 50) { posts(limit: 2) { comments(limit: 1) { id } } }", 400],
  ["a hasOne that picks the latest", "users(limit: 50) { latestPost { title } }", 100],
  ["a through of three tables", "users(limit: 5) { repliers { name } }", 600],
  ["a through to a union", "users(limit: 5) { discussed { ... on Post { title } ... on Photo { url } } }", 800],
  ["aggregates for each parent", "users(limit: 20) { postsAggregate { count max { score } } }", 300],
  [
    "`some` from a selective parent",
    'posts(where: { authorId: { eq: 7 }, comments: { some: { body: { contains: "a" } } } }) { id }',
    100,
  ],
  ["`some` with a selective child", "users(where: { replies: { some: { id: { eq: 7 } } } }) { id }", 10],
  ["`none` from a selective parent", "posts(where: { authorId: { eq: 7 }, comments: { none: {} } }) { id }", 100],
  ["a filter by a selective parent", "posts(where: { author: { id: { eq: 7 } } }) { id }", 20],
  [
    "a filter by a polymorphic parent",
    "comments(where: { commentable: { post: { authorId: { eq: 7 } } } }) { id }",
    100,
  ],
])("indexes serve %s", async (_, selection, mostRows) => {
  const { scanned, rowsRead } = await explain(`{ ${selection} }`);
  expect(scanned).toEqual([]);
  expect(rowsRead).toBeGreaterThan(0);
  expect(rowsRead).toBeLessThanOrEqual(mostRows);
});

test.each(["[]", "[{ score: ASC }]", "[{ score: DESC }, { id: DESC }]", "[{ createdAt: DESC }]"])(
  "a page deep in the order %s reads little more than its own rows",
  async (orderBy) => {
    const { page } = await api.data(
      `{ page: postsConnection(orderBy: ${orderBy}, first: 1, where: { id: { eq: 50500 } }) { pageInfo { at: endCursor } } }`,
    );
    for (const window of ["first: 20, after", "last: 20, before"]) {
      const query = `query ($at: String) { page: postsConnection(orderBy: ${orderBy}, ${window}: $at) {
        nodes { id } pageInfo { hasNextPage hasPreviousPage }
      } }`;
      const { data, scanned, rowsRead } = await explain(query, page.pageInfo);
      expect(data.page).toMatchObject({
        nodes: { length: 20 },
        pageInfo: { hasNextPage: true, hasPreviousPage: true },
      });
      expect(scanned).toEqual([]);
      expect(rowsRead).toBeLessThanOrEqual(30);
    }
  },
);
