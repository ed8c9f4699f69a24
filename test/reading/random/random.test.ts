import fc, { type Arbitrary } from "fast-check";
import { describe, expect, test } from "vitest";
import { createApi } from "../../support/api.js";
import { createDatabase, engines } from "../../support/database.js";
import app, { tables } from "./app.js";
import { isPaged, orders, selections, targetWheres, wheres, worlds } from "./arbitraries.js";
import { LANGUAGE, models } from "./naive-models.js";
import { NaiveReader, rootLink, type Selection } from "./naive-reader.js";
import { printArguments, printField, printNode } from "./print.js";

// To search further: TEST_SEED=7 TEST_WORLDS=500 npx vitest run test/reading/random
const seed = Number(process.env.TEST_SEED ?? 1);
const headers = { "accept-language": LANGUAGE };
const roots = Object.entries(models).flatMap(([name, { list, links }]) =>
  list ? { name, list, links, link: rootLink(name) } : [],
);

describe.each(engines)("on %s", async (engine) => {
  const db = await createDatabase(tables, { engine });
  const api = await createApi(app, db);
  const ask = (query: string) => api.data(query, {}, headers);
  const numRuns = Number(process.env.TEST_WORLDS ?? (engine === "postgres" ? 12 : 3));

  /** Stores random rows, and puts a few random questions to each set of them. */
  async function forAll<T>(
    questions: Arbitrary<T>,
    check: (question: T, naive: NaiveReader) => Promise<void>,
    most = 25,
  ) {
    const property = fc.asyncProperty(
      worlds,
      fc.array(questions, { size: "max", minLength: 1, maxLength: most }),
      async (world, all) => {
        const refills = Object.entries(world).map(
          ([table, rows]) => `delete from ${table};
          insert into ${table} select * from jsonb_populate_recordset(null::${table}, '${JSON.stringify(rows)}');
          analyze ${table};`,
        );
        await db.sql(refills.join(""));
        for (const question of all) await check(question, new NaiveReader(world));
      },
    );
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
  }

  test("every association holds the rows that a naive reader finds", async () => {
    const plain = (name: string, form: Selection["form"], inner = {}): Selection => ({ name, form, args: {}, inner });
    const everything = roots.map(({ name, list, links, link }) => {
      const fields = Object.entries(links).flatMap(([field, { many }]) => [
        plain(field, "rows"),
        ...(many ? [plain(field, "aggregate")] : []),
      ]);
      return { link, selection: plain(list, "rows", { [name]: fields }) };
    });
    async function check(reads: typeof everything, naive: NaiveReader) {
      const data = await ask(`{ ${reads.map(({ link, selection }) => printField(link, selection))} }`);
      expect(Object.values(data)).toEqual(reads.map(({ link, selection }) => naive.answer(link, {}, selection)));
    }
    await forAll(fc.constant(everything), check, 1);
  });

  test("any read gives what a naive reader works out from the rows", async () => {
    const reads = roots.map(({ list, link }) => fc.tuple(fc.constant(link), selections(list, link, 2)));
    await forAll(fc.oneof(...reads), async ([link, selection], naive) => {
      const query = `{ found: ${printField(link, selection)} }`;
      const data = { found: naive.answer(link, {}, selection) };
      expect(await api.request(query, {}, headers), query).toEqual({ data });
      expect(await api.requestPlainly(query, {}, headers), query).toEqual({ data });
    });
  });

  test("a filter and its NOT partition the rows", async () => {
    const filters = roots.map((root) => fc.tuple(fc.constant(root), wheres(root.name, 3)));
    await forAll(fc.oneof(...filters), async ([{ list, link }, where], naive) => {
      const field = (args: object) => `${list}${printArguments(args)} ${printNode(link)}`;
      const query = `{ all: ${field({})} yes: ${field({ where })} no: ${field({ where: { NOT: where } })} }`;
      const { all, yes, no } = await ask(query);
      const sorted = (rows: object[]) => rows.map((row) => JSON.stringify(row)).sort();
      expect(sorted([...yes, ...no]), query).toEqual(sorted(all));
      expect(yes, query).toEqual(naive.list(link, {}, where).map((found) => naive.present(found)));
    });
  });

  test("paging yields each row once, forwards and backwards, at the root and for a parent", async () => {
    const connections = roots.flatMap((root) => [
      { name: root.list, link: root.link, parents: undefined },
      ...Object.entries(root.links).flatMap(([name, link]) => (isPaged(link) ? { name, link, parents: root } : [])),
    ]);
    const walks = connections.map((connection) =>
      fc.record({
        connection: fc.constant(connection),
        where: fc.option(targetWheres(connection.link, 1), { nil: undefined, freq: 2 }),
        orderBy: orders(connection.link),
        size: fc.integer({ min: 1, max: 4 }),
      }),
    );
    await forAll(fc.oneof(...walks), async ({ connection: { name, link, parents }, where, orderBy, size }, naive) => {
      const owners = parents ? naive.list(parents.link, {}).map(({ row }) => row) : [{}];
      const lists = owners.map((owner) => naive.list(link, owner, where, orderBy).map((found) => naive.present(found)));
      const expected = lists.toSorted((a, b) => b.length - a.length)[0];
      if (!expected) return;

      for (const forward of [true, false]) {
        let seen: unknown[] = [];
        for (let cursor: string | undefined, more = true; more; ) {
          const window = forward ? { first: size, after: cursor } : { last: size, before: cursor };
          const field = `page: ${name}Connection${printArguments({ where, orderBy, ...window })} {
            nodes ${printNode(link)} pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
          }`;
          const query = parents ? `{ owners: ${parents.list} { ${field} } }` : `{ ${field} }`;
          const data = await ask(query);
          const { nodes, pageInfo } = (parents ? data.owners[lists.indexOf(expected)] : data).page;
          const [ahead, behind] = forward ? ["hasNextPage", "hasPreviousPage"] : ["hasPreviousPage", "hasNextPage"];
          expect(pageInfo[behind], query).toBe(seen.length > 0);
          const count = seen.length + size;
          seen = forward ? [...seen, ...nodes] : [...nodes, ...seen];
          expect(seen, query).toEqual(forward ? expected.slice(0, count) : expected.slice(-count));
          expect(pageInfo[ahead], query).toBe(count < expected.length);
          [more, cursor] = [pageInfo[ahead], forward ? pageInfo.endCursor : pageInfo.startCursor];
        }
      }
    });
  });
});
