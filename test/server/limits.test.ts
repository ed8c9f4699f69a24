import { afterEach, describe, expect, test } from "vitest";
import { startCli } from "../support/cli.js";
import { createDatabase } from "../support/database.js";
import { app, blog, blogSql, models } from "./blog.js";
import { clientOf, createBlogProject, outcome, serve, withGateShut } from "./serve.js";

const MiB = 1024 * 1024;
const db = await createDatabase([
  blogSql,
  "insert into posts (author_id, title) select 2, 'Post' from generate_series(1, 200)",
  "insert into tickets select 3, n, 'Ticket' from generate_series(1, 200000) n",
]);

async function serveOnSmallHeap(options: object) {
  const cwd = await createBlogProject(options);
  const env = { DATABASE_URL: db.url, NODE_OPTIONS: "--max-old-space-size=512" };
  const { url, output } = await startCli(["serve", "--host", "127.0.0.1"], { cwd, env });
  return { ...clientOf(url), output };
}

const repeat = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => part(i)).join(" ");
const nest = (count: number, open: string, middle: string, close: string) =>
  open.repeat(count) + middle + close.repeat(count);

/** A selection of this many levels, which finds no row. */
function levels(count: number) {
  const opened = repeat(count - 2, (level) => (level % 2 ? "author {" : "posts {"));
  return `{ user(id: 0) { ${opened} id ${"}".repeat(count)}`;
}
const notWhere = (depth: number) => nest(depth - 1, "{ NOT: ", "{}", "}");
const notVariable = (depth: number) => nest(depth - 1, '{"NOT":', "{}", "}");
const WHERE = "query ($where: UserWhere) { users(where: $where) { id } }";
const aliases = (count: number) => `{ user(id: 1) { ${repeat(count - 1, (n) => `a${n}: id`)} } }`;

function exceeding(option: string, limit: number) {
  const message = expect.stringMatching(new RegExp(`limit of ${limit} .*\`limits.${option}\``));
  return [expect.objectContaining({ message, extensions: { code: "LIMIT_EXCEEDED" } })];
}

describe("at their defaults, on a heap of 512 MB", async () => {
  const server = await serveOnSmallHeap({});
  const errorsOf = async (query: string, variables?: object) => (await server.request(query, variables)).errors;
  const errorsWithWhere = async (where: string) => {
    const body = `{"query":"${WHERE}","variables":{"where":${where}}}`;
    return JSON.parse(await (await server.post(null, {}, { body })).text()).errors;
  };

  afterEach(async () => {
    expect(await server.request("{ user(id: 1) { name } }")).toEqual({ data: { user: { name: "Ann" } } });
  });

  test("a body may have 8 MiB, whether or not its length is announced", async () => {
    const body = (size: number) => '{"query":"{ __typename }"}'.padEnd(size);
    expect(await outcome(server.post(null, {}, { body: body(8 * MiB) }))).toEqual([200, undefined]);
    const announced = await server.post(null, {}, { body: body(8 * MiB + 1) });
    expect([announced.status, await announced.json()]).toEqual([413, { errors: exceeding("bodyBytes", 8 * MiB) }]);
    const streamed = server.post(null, {}, { body: new Blob([body(9 * MiB)]).stream(), duplex: "half" });
    expect(await outcome(streamed)).toEqual([413, "LIMIT_EXCEEDED"]);
  });

  test("a document may have 200,000 tokens, comments among them", async () => {
    const ids = (count: number) => `{ users(where: { id: { in: [${"1 ".repeat(count)}] } }) { id } }`;
    expect(await errorsOf(ids(199_000))).toBeUndefined();
    expect(await errorsOf(ids(4_000_000))).toEqual(exceeding("tokens", 200_000));
    expect(await errorsOf(`${"#\n".repeat(2_500_000)}{ __typename }`)).toEqual(exceeding("tokens", 200_000));
  });

  test("a selection may be 32 levels deep, through fragments too", async () => {
    expect(await errorsOf(levels(32))).toBeUndefined();
    const chain = (count: number, field: (inner: string) => string) =>
      `{ ...F0 } ${repeat(count, (n) => `fragment F${n} on Query { ${field(`...F${n + 1}`)} }`)}`;
    for (const query of [
      levels(33),
      levels(50_000),
      `{ ${nest(50_000, "... {", "__typename", "}")} }`,
      chain(40, (inner) => `a { ${inner} }`),
      chain(20_000, (inner) => inner),
    ]) {
      expect(await errorsOf(query)).toEqual(exceeding("depth", 32));
    }
  });

  test("an argument or a variable may be 64 levels deep", async () => {
    expect(await errorsOf(`{ users(where: ${notWhere(64)}) { id } }`)).toBeUndefined();
    expect(await errorsWithWhere(notVariable(64))).toBeUndefined();
    for (const depth of [65, 40_000]) {
      expect(await errorsOf(`{ users(where: ${notWhere(depth)}) { id } }`)).toEqual(exceeding("inputDepth", 64));
      expect(await errorsWithWhere(notVariable(depth))).toEqual(exceeding("inputDepth", 64));
    }
    expect(await errorsWithWhere(nest(4_000_000, "[", "", "]"))).toEqual(exceeding("inputDepth", 64));
  });

  test("a document may have 5,000 fields once expanded, and is measured before it is validated", async () => {
    expect(await errorsOf(aliases(5_000))).toBeUndefined();
    const doubling = repeat(60, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`);
    for (const query of [
      aliases(5_001),
      `{ ${"unknown ".repeat(5_001)} }`,
      `{ ...F0 } ${doubling} fragment F60 on Query { __typename }`,
      `{ __typename } ${doubling}`,
    ]) {
      expect(await errorsOf(query)).toEqual(exceeding("fields", 5_000));
    }
    expect(await outcome(server.get({ query: `{ ...F0 } ${doubling}` }))).toEqual([400, "LIMIT_EXCEEDED"]);
  });

  test("many mistakes in a huge document or variable get a short answer", async () => {
    const inDocument = await errorsOf(`${"\n".repeat(2 * MiB)}{ users(${"limit: 1 ".repeat(50_000)}) { id } }`);
    const inVariable = await errorsWithWhere(`{${repeat(100, (n) => `"a${n}":"${"x".repeat(80_000)}",`)}"b":1}`);
    expect(inDocument[0].message).toBe('There can be only one argument named "limit".');
    expect(new Set(inVariable.map((error) => error.extensions.code))).toEqual(new Set(["BAD_USER_INPUT"]));
    expect(JSON.stringify([inDocument, inVariable]).length).toBeLessThan(20_000);
  });

  test("a request may read 200,000 rows", async () => {
    expect((await server.request("{ tickets(limit: 200000) { id } }")).data.tickets).toHaveLength(200_000);
    expect(await errorsOf("{ tickets { id } }")).toEqual(exceeding("rowsRead", 200_000));
  });

  test("a response may have 1,000,000 objects, however few rows they repeat", async () => {
    const cycle = `{ user(id: 2) { ${nest(5, "posts { author { ", "id", "} }")} } }`;
    expect(await errorsOf(cycle)).toEqual(exceeding("responseObjects", 1_000_000));
  });

  test("a request may write 50,000 records, and one that tries more stores none", async () => {
    const inputs = Array.from({ length: 50_001 }, () => ({ url: "new.jpg" }));
    const mutation = "mutation ($inputs: [PhotoCreateInput!]!) { createPhotos(inputs: $inputs) { count } }";
    expect(await errorsOf(mutation, { inputs })).toEqual(exceeding("recordsWritten", 50_000));
    expect(await db.sql("select count(*) from photos")).toEqual([["2"]]);
    expect(await errorsOf(mutation, { inputs: inputs.slice(1) })).toBeUndefined();
  });

  test("a request may send 1,000 read statements", async () => {
    const lists = (count: number) => `{ ${repeat(count, (n) => `a${n}: users(offset: ${n}) { id }`)} }`;
    expect(await errorsOf(lists(1_000))).toBeUndefined();
    expect(await errorsOf(lists(1_001))).toEqual(exceeding("readStatements", 1_000));
  });

  test("documents that would fill the heap if they were all kept are forgotten", async () => {
    // One character beyond Latin-1 makes a string take two bytes for each.
    for (let n = 0; n < 36; n++) {
      expect(await errorsOf(`query Q${n} { __typename } # €`.padEnd(8 * MiB - 100))).toBeUndefined();
    }
  });

  test("the log is JSON lines", async () => {
    await server.request("query Last { __typename }");
    await expect.poll(() => server.output.stdout).toMatch(/"Last".*\n$/);
    const entries = server.output.stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(entries.at(-1)).toMatchObject({ level: 30, msg: "request", operation: "Last", status: 200, statements: 0 });
  });
});

test.each(["statementMs", "requestMs"])("%s ends a request that waits for the database", async (option) => {
  const server = await serveOnSmallHeap({ limits: { [option]: 1_000 } });
  await withGateShut(db, async () => {
    expect((await server.request("{ gates { id } }")).errors).toEqual(exceeding(option, 1_000));
  });
  expect(await server.request("{ gates { id } }")).toEqual({ data: { gates: [{ id: 1 }] } });
});

describe("requestMs ends a request that waits for the app's own code", async () => {
  const never = () => new Promise<never>(() => {});
  let resume = (): unknown => undefined;
  const stalling = app.extend({
    typeDefs: "extend type Query { stall: Int } extend type Mutation { stall: Int }",
    resolvers: {
      Query: { stall: never },
      Mutation: {
        async stall(_parent, _args, { records }) {
          await records.User.create({ name: "Early" });
          resume = () => records.User.create({ name: "Late" });
          await never();
        },
      },
    },
  });
  const limits = { requestMs: 1_000 };
  const { request } = await serve(db, { schema: app.schema([...models, stalling]), limits });

  test("in a resolver", async () => {
    expect(await request("{ stall }")).toEqual({ data: null, errors: exceeding("requestMs", 1_000) });
  });

  test("in the context function", async () => {
    const stalled = await serve(db, { schema: { ...blog, app: { ...blog.app, context: never } }, limits });
    expect((await stalled.request("{ __typename }")).errors).toEqual(exceeding("requestMs", 1_000));
  });

  test("in a mutation, which stores nothing, not even later", async () => {
    expect(await request("mutation { stall }")).toEqual({ data: null, errors: exceeding("requestMs", 1_000) });
    await expect(resume()).rejects.toThrow();
    expect(await db.sql("select count(*) from users")).toEqual([["2"]]);
  });
});

test("each limit on a document can be raised", async () => {
  const { request } = await serve(db, { limits: { depth: 33, inputDepth: 65, fields: 5_001 } });
  for (const query of [levels(33), `{ users(where: ${notWhere(65)}) { id } }`, aliases(5_001)]) {
    expect((await request(query)).errors).toBeUndefined();
  }
});
