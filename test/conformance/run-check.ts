import { expect, vi } from "vitest";
import type { Response } from "../support/api.js";
import type { TestDatabase } from "../support/database.js";
import { type Case, type Check, isWrite, read } from "./cases.js";

type Ask = (query: string, variables?: object) => Promise<Response>;

// A zone that is neither UTC nor a whole number of hours from it.
vi.stubEnv("TZ", "Asia/Kathmandu");

export async function resetRows(db: TestDatabase, example: Case) {
  await db.sql(read("reset.sql") + example.read("rows.sql"));
}

/** Holds an API to one check, and leaves the case's rows as they were. */
export async function runCheck(db: TestDatabase, example: Case, check: Check, ask: Ask) {
  if (check.walk) return checkWalk(check.walk, check.rows ?? [], ask);
  if (!isWrite(check)) return checkAnswer(db, check, ask);
  try {
    const before = await snapshot(db);
    await checkAnswer(db, check, ask);
    const after = await snapshot(db);
    const removed = without(before, after).map((row) => `- ${row}`);
    const added = without(after, before).map((row) => `+ ${row}`);
    expect([...removed, ...added].sort()).toEqual(check.changes?.toSorted());
  } finally {
    await resetRows(db, example);
  }
}

async function checkAnswer(db: TestDatabase, check: Check, ask: Ask) {
  async function askAndCompare() {
    const { data = null, errors } = await ask(check.graphql ?? "", check.variables);
    if (check.error) expect([...new Set(errors?.map((error) => error.extensions.code))]).toEqual([check.error]);
    else expect(errors).toBeUndefined();
    expect(data).toEqual(check.data ?? null);
    if (!check.issues) return;
    const issues = errors?.flatMap((error) => error.extensions.issues ?? []);
    expect(issues?.map(({ path, code }) => `${path.join(".")} ${code}`).sort()).toEqual(check.issues.toSorted());
  }
  // PGlite has no pg_stat_statements, and is sent the same statements.
  if (check.statements === undefined || !db.url) return askAndCompare();
  expect(await db.countStatements(askAndCompare), "statements").toBeLessThanOrEqual(check.statements);
}

const DIRECTIONS = [
  { size: "first", from: "after", more: "hasNextPage", cursor: "endCursor" },
  { size: "last", from: "before", more: "hasPreviousPage", cursor: "startCursor" },
];

/** Pages a root connection forwards and backwards, two rows at a time. */
async function checkWalk(walk: NonNullable<Check["walk"]>, rows: unknown[], ask: Ask) {
  for (const { size, from, more, cursor } of DIRECTIONS) {
    const query = `query ($at: String) {
      page: ${walk.field}Connection(${size}: 2, ${from}: $at, ${walk.arguments ?? ""}) {
        nodes { ${walk.select} } pageInfo { more: ${more} at: ${cursor} }
      }
    }`;
    let seen: unknown[] = [];
    for (let info = { more: true, at: undefined }, count = 2; info.more; count += 2) {
      const { data, errors } = await ask(query, { at: info.at });
      expect(errors).toBeUndefined();
      seen = size === "first" ? [...seen, ...data.page.nodes] : [...data.page.nodes, ...seen];
      info = data.page.pageInfo;
      expect(seen).toEqual(size === "first" ? rows.slice(0, count) : rows.slice(-count));
      expect(info.more, more).toBe(count < rows.length);
    }
  }
}

async function snapshot(db: TestDatabase) {
  return (await db.sql(read("snapshot.sql"))).map(([row]) => String(row));
}

function without(lines: string[], others: string[]) {
  const rest = [...lines];
  for (const line of others) if (rest.includes(line)) rest.splice(rest.indexOf(line), 1);
  return rest;
}
