import { integer, text } from "drizzle-orm/pg-core";
import type { AppSchema, ServerOptions } from "hasmany";
import { expect } from "vitest";
import { createApi, type Headers, type Json } from "../support/api.js";
import { createDatabase, type Engine } from "../support/database.js";

export type Served = Awaited<ReturnType<typeof serve>>;

/** The columns that most tables here have. */
export const named = () => ({ id: integer().primaryKey(), name: text().notNull() });

interface Setting extends ServerOptions {
  /** Enums, schemas and tables that the app does not list. */
  also?: Record<string, unknown>;
  engine?: Engine;
}

/** Serves an app on a new database that has its tables, and then these rows. */
export async function serve(schema: AppSchema, rows: string, { also, engine, ...options }: Setting = {}) {
  const { tables, joinTables, casing } = schema.app;
  const db = await createDatabase([{ ...also, ...tables, ...joinTables }, rows], { engine, casing });
  return { ...(await createApi(schema, db, options)), db };
}

export function names(rows: { name: string }[]) {
  return rows.map((row) => row.name);
}

/** An association of the rows of a root list, as `"users.posts"`. Both ends have a `name`. */
type Subject = `${string}.${string}`;

interface Reading {
  headers?: Headers;
  /** For a union: each member's type, by its name in a filter. */
  members?: Record<string, string>;
  /** False where there is no connection. */
  paged?: boolean;
}

function wording({ members }: Reading) {
  const hasName = (name: string) => `{ name: { eq: ${JSON.stringify(name)} } }`;
  if (!members) return { select: "{ name }", hasName };
  return {
    select: `{ ${Object.values(members).map((type) => `... on ${type} { name }`)} }`,
    hasName: (name: string) => `{ ${Object.keys(members).map((member) => `${member}: ${hasName(name)}`)} }`,
  };
}

/** Holds a to-many association to the same rows however it is read: loaded, filtered, sorted, counted and paged. */
export async function expectMany(api: Served, subject: Subject, lists: Record<string, string[]>, how: Reading = {}) {
  const [root, field] = subject.split(".");
  const { select, hasName } = wording(how);
  const owners = Object.keys(lists);
  const ownersWith = async (args: string) =>
    names((await api.data(`{ all: ${root}(${args}) { name } }`, {}, how.headers)).all);
  async function expectEach(
    selection: string,
    actual: (value: Json) => unknown,
    expected: (list: string[]) => unknown,
  ) {
    const { all } = await api.data(`{ all: ${root} { name value: ${selection} } }`, {}, how.headers);
    const found = all.map((owner: Json) => [owner.name, actual(owner.value)]);
    expect(found, selection).toEqual(Object.entries(lists).map(([owner, list]) => [owner, expected(list)]));
  }

  const statements = await api.db.countStatements(() => expectEach(`${field} ${select}`, names, (list) => list));
  expect(statements, "statements").toBeLessThanOrEqual(1 + Object.keys(how.members ?? [field]).length);
  await expectEach(`${field}(limit: 1, offset: 1) ${select}`, names, (list) => list.slice(1, 2));
  await expectEach(`${field}(orderBy: [{ name: DESC }]) ${select}`, names, (list) => list.toSorted().reverse());
  await expectEach(
    `${field}Aggregate { count }`,
    ({ count }) => count,
    (list) => list.length,
  );

  for (const name of new Set(Object.values(lists).flat())) {
    await expectEach(`${field}(where: ${hasName(name)}) ${select}`, names, (list) =>
      list.filter((each) => each === name),
    );
    const having = owners.filter((owner) => lists[owner]?.includes(name));
    expect(await ownersWith(`where: { ${field}: { some: ${hasName(name)} } }`), name).toEqual(having);
  }
  const size = (owner: string) => lists[owner]?.length ?? 0;
  expect(await ownersWith(`where: { ${field}: { none: {} } }`)).toEqual(owners.filter((owner) => size(owner) === 0));
  expect(await ownersWith(`orderBy: [{ ${field}: { count: ASC } }]`)).toEqual(
    owners.toSorted((a, b) => size(a) - size(b)),
  );

  if (how.members || how.paged === false) return;
  for (const [index, list] of Object.values(lists).entries()) {
    const page = async (args: string, cursor: unknown) => {
      const query = `query ($at: String) { all: ${root} {
        page: ${field}Connection(${args}: $at) { totalCount edges { cursor node { name } } }
      } }`;
      return (await api.data(query, { at: cursor }, how.headers)).all[index].page;
    };
    for (const [args, sequence] of [
      ["first: 1, after", list],
      ["last: 1, before", list.toReversed()],
    ] as const) {
      let cursor: unknown;
      for (const name of [...sequence, undefined]) {
        const { totalCount, edges } = await page(args, cursor);
        expect({ totalCount, name: edges[0]?.node.name }).toEqual({ totalCount: list.length, name });
        cursor = edges[0]?.cursor;
      }
    }
  }
}

/** Holds a to-one association to the same row however it is read: loaded, filtered and sorted by. */
export async function expectOne(
  api: Served,
  subject: Subject,
  targets: Record<string, string | null>,
  how: Reading = {},
) {
  const [root, field] = subject.split(".");
  const { select, hasName } = wording(how);
  const owners = Object.keys(targets);
  const ownersWith = async (args: string) =>
    names((await api.data(`{ all: ${root}(${args}) { name } }`, {}, how.headers)).all);

  const { all } = await api.data(`{ all: ${root} { name target: ${field} ${select} } }`, {}, how.headers);
  expect(all.map((owner: Json) => [owner.name, owner.target?.name ?? null])).toEqual(Object.entries(targets));

  for (const name of new Set(Object.values(targets))) {
    const where = name === null ? `{ NOT: { ${field}: {} } }` : `{ ${field}: ${hasName(name)} }`;
    expect(await ownersWith(`where: ${where}`), where).toEqual(owners.filter((owner) => targets[owner] === name));
  }
  const sortedNames = [...new Set(Object.values(targets).filter((name) => name !== null))].sort();
  const sorted = [...sortedNames, null].flatMap((name) => owners.filter((owner) => targets[owner] === name).sort());
  expect(await ownersWith(`orderBy: [{ ${field}: { name: ASC } }, { name: ASC }]`)).toEqual(sorted);
}
