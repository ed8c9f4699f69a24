import { equal } from "node:assert/strict";
import type { Measure } from "../harness/bench.js";
import { BLOG } from "../harness/data.js";
import { growthReport, requestCosts } from "./growth.js";

/** A user, 10 posts and their 40 comments. */
const ROWS_PER_USER = 51;
const ROWS = [ROWS_PER_USER, 100 * ROWS_PER_USER, 1000 * ROWS_PER_USER] as const;

function body(rows: number, n: number): string {
  return JSON.stringify({
    query:
      "query ($limit: Int!, $n: Int!) { users(limit: $limit, offset: $n) { name posts { title comments { body } } } }",
    variables: { limit: rows / ROWS_PER_USER, n: n % 20 },
  });
}

export const rowsReturned: Measure = async (bench) => {
  const launch = { product: "hasmany", databaseUrl: await bench.postgres.database(BLOG) } as const;
  const costs = await requestCosts(bench, launch, ROWS, {
    body,
    check: async (server, rows) =>
      equal((await server.post(body(rows, 1))).match(/"(name|title|body)":/g)?.length, rows),
  });
  return growthReport("Reading", "Rows", ROWS, costs);
};
