import { afterEach, describe, expect, test } from "vitest";
import { createProject, startCli } from "../support/cli.js";
import { createDatabase } from "../support/database.js";
import { clientOf } from "./serve.js";

const db = await createDatabase(`
  create table folders (id serial primary key, note text);
  create table docs (id serial primary key, folder_id int, body text, data jsonb);
  create table scans (id serial primary key, folder_id int, body text);
  create table items (id serial primary key, name text);
  insert into folders (note) select null from generate_series(1, 4);
  insert into docs (folder_id, body) values (1, repeat('x', 1000000));
  insert into docs (folder_id, body) select 1, body from docs, generate_series(2, 600);
  insert into scans (folder_id, body) select 2, body from docs limit 400;
  insert into docs (id, folder_id, body) values (1001, 3, repeat('y', 300000000)), (1002, 3, repeat(E'\\u0001€😀"', 2000000));
  insert into docs (id, folder_id, data) values (1003, 3, ('[' || repeat('{},', 300000) || '{}]')::jsonb);
  create table figures (id serial primary key, amount numeric, label text);
  insert into figures (amount) select 1e131000 from generate_series(1, 2500);
  insert into figures (id, label) values (3000, repeat(chr(1), 1000000));
  insert into items (name) select 'n' || i from generate_series(1, 50000) i`);

const schema = (server: object) => `
  import { integer, jsonb, numeric, pgTable, serial, text } from "drizzle-orm/pg-core";
  import { defineApp } from "hasmany";

  const file = () => ({ id: serial().primaryKey(), folderId: integer(), body: text() });
  const docs = pgTable("docs", { ...file(), data: jsonb() });
  const tables = {
    Folder: pgTable("folders", { id: serial().primaryKey(), note: text() }),
    Doc: docs,
    Scan: pgTable("scans", file()),
    Figure: pgTable("figures", { id: serial().primaryKey(), amount: numeric(), label: text() }),
    Item: pgTable("items", { id: serial().primaryKey(), name: text() }),
  };
  const app = defineApp({ tables, casing: "snake_case", access: { read: true, write: true } });
  export const server = ${JSON.stringify(server)};
  export default app.schema([
    app.model("Folder", (m) => ({
      associations: { docs: m.hasMany("Doc", { dependent: "destroy" }), scans: m.hasMany("Scan", { dependent: "destroy" }) },
    })),
    app.model("Scan", () => ({ callbacks: { beforeDelete: ({ row }) => row.body.length === 1000000 } })),
    app.model("Item", (m) => ({
      computed: {
        broken: m.computed({ type: "String", resolve: async () => Promise.reject(new Error("Broken.")) }),
        padded: m.computed({ type: "String", resolve: ({ id }) => Buffer.alloc(100000, String(id)).toString() }),
      },
    })),
    app.extend({
      typeDefs: \`
        type Point { x: Int }
        extend type Query { viaRecords: Int, viaDb: Int, points: [Point], roots: [Query], failing: Int!, unreadable: Int }
        extend type Mutation { swallow: Int }\`,
      resolvers: {
        Query: {
          viaRecords: async (_, __, { records }) => (await records.Doc.list({})).length,
          viaDb: async (_, __, { db }) => (await db.select().from(docs)).length,
          roots: () => Array.from({ length: 1000 }, () => ({})),
          failing: () => new Promise((_, reject) => setTimeout(reject, 500, new Error("Late."))),
          unreadable: () => Promise.reject({ get message() { throw new Error("No message."); } }),
          points: () => Array.from({ length: 20000 }, (_, x) => ({ x })),
        },
        Mutation: {
          async swallow(_, __, { records }) {
            await records.Folder.create({ note: "swallowed" });
            return records.Doc.list({}).then(() => 1, () => 0);
          },
        },
      },
    }),
  ]);`;

async function serveOnSmallHeap(options: object = {}) {
  const cwd = await createProject({ "schema/index.ts": schema(options) });
  const env = { DATABASE_URL: db.url, NODE_OPTIONS: "--max-old-space-size=512" };
  return clientOf((await startCli(["serve", "--host", "127.0.0.1"], { cwd, env })).url);
}

const times = <T>(count: number, each: (index: number) => T) => Array.from({ length: count }, (_, at) => each(at));
const aliases = (count: number, field: string) => times(count, (n) => `a${n}: ${field}`).join(" ");

const WIDE_PAGE = "docsConnection(where: { id: { eq: 1 } }, orderBy: [{ body: ASC }], first: 1)";
const LONG_NAMES = `fragment F on __Type { inputFields { type { inputFields { ${"a".repeat(10_000)}: name } } } }`;

function overBudget(limit = 256 * 1024 * 1024) {
  const message = `The request exceeds the limit of ${limit} bytes of memory. Ask for less, or raise \`limits.memoryBytes\`.`;
  return { data: null, errors: [{ message, extensions: { code: "LIMIT_EXCEEDED" } }] };
}

describe("on a heap of 512 MB", async () => {
  const { request, post } = await serveOnSmallHeap({ introspection: true });

  afterEach(async () => {
    expect(await request("{ item(id: 1) { name } }")).toEqual({ data: { item: { name: "n1" } } });
  });

  test.each([
    ["wide rows", "{ docs { body } }"],
    ["one huge value", "{ doc(id: 1001) { body } }"],
    ["aliases over many rows", `{ items { ${aliases(1000, "name")} } }`],
    ["aliases of a wide value", `{ doc(id: 1) { ${aliases(1000, "body")} } }`],
    ["aliases of JSON that grows when parsed", `{ doc(id: 1003) { ${aliases(40, "data")} } }`],
    ["a long alias", `{ items { ${"a".repeat(100_000)}: name } }`],
    ["values that each waste half a page of the heap", "{ figures { amount } }"],
    ["text that grows when escaped", `{ figure(id: 3000) { ${aliases(100, "label")} } }`],
    ["aliases of a wide cursor", `{ ${WIDE_PAGE} { edges { ${aliases(400, "cursor")} } } }`],
    ["aliases of a page's cursor", `{ ${WIDE_PAGE} { pageInfo { ${aliases(400, "endCursor")} } } }`],
    ["a long alias in the path of each error", `{ ${"a".repeat(1_000_000)}: items(limit: 1000) { broken } }`],
    ["aliases in introspection", `{ __schema { ${aliases(100, "types { ...F }")} } } ${LONG_NAMES}`],
    ["introspection below the root", `{ roots { __schema { types { ...F } } } } ${LONG_NAMES}`],
    ["root fields that each fit", `{ ${aliases(40, "docs(limit: 20) { body }")} }`],
    ["wide rows through records", "{ viaRecords }"],
    ["wide rows through db", "{ viaDb }"],
    ["what computed fields return", "{ items { padded } }"],
    ["an error for each of many fields", `{ items { ${aliases(4, "broken")} } }`],
    ["aliases over a resolver's own objects", `{ points { ${aliases(2000, "x")} } }`],
    [
      "one input for many rows",
      `mutation { updateItems(where: { id: { gt: 0 } }, input: { name: "${"z".repeat(100_000)}" }) { count } }`,
    ],
    [
      "the result of a write",
      `mutation { updateFolders(where: { id: { gt: 0 } }, input: { docs: { create: [{}] } }) { nodes { docs { body } } } }`,
    ],
  ])("the budget covers %s", async (_, query) => {
    expect(await request(query)).toEqual(overBudget());
  });

  test("the budget covers a variable each time it is used, and inputs that grow when parsed", async () => {
    const query = `query ($names: [String!]) { ${aliases(900, "items(where: { name: { in: $names } }) { id }")} }`;
    expect(await request(query, { names: ["n".repeat(4_000_000)] })).toEqual(overBudget());
    const create = "mutation ($inputs: [ItemCreateInput!]!) { createItems(inputs: $inputs) { count } }";
    expect(await request(create, { inputs: times(1_000_000, () => ({})) })).toEqual(overBudget());
  });

  test("many errors go out in chunks, even with no data", async () => {
    const response = await post({ query: `{ ${"a".repeat(20_000)}: items(limit: 1000) { broken } failing }` });
    expect(response.headers.get("transfer-encoding")).toBe("chunked");
    expect(await response.json()).toMatchObject({ data: null, errors: { length: 1001 } });
  });

  test("an error lists only the first places of a field that is repeated", async () => {
    const { errors } = await request(`{ items(limit: 1000) { ${"broken ".repeat(4000)} } }`);
    expect(errors).toMatchObject(times(1000, () => ({ locations: { length: 8 } })));
  });

  test("a variable with a great many unknown keys is refused at the first", async () => {
    const where = Object.fromEntries(times(300_000, (n) => [`unknown${n}`, 1]));
    const response = await post({
      query: "query ($where: ItemWhere) { items(where: $where) { id } }",
      variables: { where },
    });
    expect(response.status).toBe(400);
    expect(await response.json()).toMatchObject({
      errors: [
        { message: expect.stringContaining('"unknown0" is not defined'), extensions: { code: "BAD_USER_INPUT" } },
      ],
    });
  });

  test("a thrown value that cannot be read is a fault like any other", async () => {
    const response = await post({ query: "{ unreadable }" });
    expect(response.status).toBe(200);
    expect(await response.json()).toMatchObject({ errors: [{ extensions: { code: "INTERNAL_SERVER_ERROR" } }] });
  });

  test("a long list of small items arrives whole", async () => {
    expect((await request("{ doc(id: 1003) { data } }")).data.doc.data).toEqual(times(300_001, () => ({})));
  });

  test("a mutation stores nothing, even if its resolver catches the refusal", async () => {
    expect(await request("mutation { swallow }")).toEqual(overBudget());
    expect(await db.sql("select count(*) from folders where note is not null")).toEqual([["0"]]);
  });

  test("100 MB of text is served, and so is text that grows when escaped", async () => {
    const { data } = await request("{ docs(limit: 100) { id body } doc(id: 1002) { body } }");
    expect(data.docs.map(({ id, body }) => [id, body.length])).toEqual(times(100, (n) => [String(n + 1), 1_000_000]));
    expect(data.doc.body === '\u0001€😀"'.repeat(2_000_000)).toBe(true);
  });

  test("fifty large callers take turns, and small ones pass them", async () => {
    const length = async (query: string) => {
      let bytes = 0;
      for await (const chunk of (await post({ query })).body ?? []) bytes += chunk.length;
      return Math.round(bytes / 1_000_000);
    };
    const large = Promise.all(times(50, () => length("{ docs(limit: 20) { body } }")));
    const writes = times(5, () =>
      length(
        'mutation { createFolder(input: { note: "turn" }) { id } a: updateFolder(id: 1, input: {}) { docs(limit: 20) { body } } }',
      ),
    );
    expect((await request("{ item(id: 2) { name } }")).data).toEqual({ item: { name: "n2" } });
    expect([await large, await Promise.all(writes)]).toEqual([times(50, () => 20), times(5, () => 20)]);
    expect(await db.sql("delete from folders where note = 'turn' returning note")).toHaveLength(5);
  });

  test("large bodies at once are each answered or turned away", async () => {
    const body = `{"query":"{ __typename }","variables":{"unused":[${"{},".repeat(2_000_000)}{}]}}`;
    const statuses = await Promise.all(times(6, async () => (await post(null, {}, { body })).status));
    expect(statuses.filter((status) => status !== 200 && status !== 503)).toEqual([]);
  });

  test("an update of many wide rows loads no wide column", async () => {
    const move = (from: number, to: number) =>
      request(`mutation { updateDocs(where: { folderId: { eq: ${from} } }, input: { folderId: ${to} }) { count } }`);
    for (const answer of [await move(1, 4), await move(4, 1)])
      expect(answer.data).toEqual({ updateDocs: { count: 600 } });
  });

  test("a cascade loads no wide column, and a callback gets its rows in batches", async () => {
    expect(await request("mutation { deleteFolders(where: { id: { in: [1, 2] } }) { count } }")).toEqual({
      data: { deleteFolders: { count: 2 } },
    });
    expect(await db.sql("select count(*) from docs union all select count(*) from scans")).toEqual([["3"], ["0"]]);
  });
});

test("the budget is an option, and holds behind a pooler too", async () => {
  const { request } = await serveOnSmallHeap({ limits: { memoryBytes: 100_000 }, database: { prepare: false } });
  expect((await request("{ items(limit: 100) { name } }")).data.items).toHaveLength(100);
  expect(await request("{ items(limit: 1000) { name } }")).toEqual(overBudget(100_000));
});
