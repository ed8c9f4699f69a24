import { eq, gte } from "drizzle-orm";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import type { Json } from "../support/api.js";
import { createDatabase } from "../support/database.js";
import { TYPES_DDL } from "./random/kinds.js";
import { connectPlainly, orderClause, type StoredRow, whereClause } from "./random/plain.js";
import { type Column, describeSchema, ROWS, SCHEMAS, type Schema, schemas } from "./random/schemas.js";
import { type Served, serve } from "./random/serve.js";
import { declare, qualified, quote, viewDdl } from "./random/tables.js";

const { url, database } = await createDatabase([TYPES_DDL, ...SCHEMAS.map((each) => `create schema ${quote(each)}`)]);
const plain = connectPlainly(url);
afterAll(plain.close);

interface Trial {
  schema: Schema;
  table: Json;
  view: Json;
  api: Served;
}

/** The stored rows after the creates, after the update of one row, and after that of many. */
type History = StoredRow[][];
/** The row that is updated alone, and the first of those that are updated together. */
const [ONE, MANY] = [1, 3];

const objectOf = (columns: Column[], value: (column: Column) => unknown) =>
  Object.fromEntries(
    columns.map((column) => [column.property, value(column)]).filter(([, each]) => each !== undefined),
  );
const keysOf = (schema: Schema) => schema.columns.filter((column) => column.isKey);
const fieldsOf = (schema: Schema) => `{ ${schema.columns.map((column) => column.property)} n step }`;
const numbersOf = (rows: Json[]) => rows.map((row) => row.n);

/** What a client sees, and may send, for a stored value. */
function wire(column: Column, stored: Json, isId = column.isKey): unknown {
  if (stored === null) return null;
  if (Array.isArray(stored)) return stored.map((each) => wire(column, each));
  const value = column.kind.wire ? column.kind.wire(stored) : stored;
  return isId ? String(value) : value;
}

const wireRows = (schema: Schema, rows: StoredRow[], hasIds = true) =>
  rows.map((row) => ({
    ...row,
    ...objectOf(schema.columns, (column) => wire(column, row[column.property], hasIds && column.isKey)),
  }));

/** The three writes, as Drizzle and `records` take them. */
function inputsOf({ columns }: Schema) {
  const at = (index: number) => objectOf(columns, (column) => column.values[index]);
  const rows = Array.from({ length: ROWS }, (_, n) => ({ ...at(n), n }));
  return { rows, one: { ...at(ROWS), step: 1 }, many: { ...at(ROWS + 1), step: 2 } };
}

async function historyOf(schema: Schema, writes: (() => Promise<unknown>)[]): Promise<History> {
  await plain.empty(schema);
  const history: History = [];
  for (const write of writes) {
    await write();
    history.push(await plain.stored(schema));
  }
  return history;
}

function writeWithDrizzle({ schema, table }: Trial) {
  const { rows, one, many } = inputsOf(schema);
  return historyOf(schema, [
    // One at a time, since Postgres 13 refuses DEFAULT for an identity column in a list of rows.
    async () => {
      for (const row of rows) await plain.db.insert(table).values(row);
    },
    () => plain.db.update(table).set(one).where(eq(table.n, ONE)),
    () => plain.db.update(table).set(many).where(gte(table.n, MANY)),
  ]);
}

/** The rows as Drizzle reads them. It takes a NULL in an array for the text "NULL", so those columns are left out. */
async function readWithDrizzle({ schema, table }: Trial): Promise<Json[]> {
  const columns = schema.columns.filter((column) => !column.hasHoles);
  const selected = { ...objectOf(columns, (column) => table[column.property]), n: table.n, step: table.step };
  return await plain.db.select(selected).from(table).orderBy(table.n);
}

async function expectRecords(trial: Trial, what: string, records: Json[], from = 0, to = ROWS) {
  const holed = trial.schema.columns.filter((column) => column.hasHoles).map((column) => column.property);
  const comparable = records.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([name]) => !holed.includes(name))),
  );
  expect(
    comparable.sort((a, b) => Number(a.n) - Number(b.n)),
    what,
  ).toEqual((await readWithDrizzle(trial)).slice(from, to));
}

function writeWithRecords(trial: Trial) {
  const { schema, api } = trial;
  const { rows, one, many } = inputsOf(schema);
  let created: Json[];
  return historyOf(schema, [
    async () => {
      created = await api.withRecords(async ({ Thing }) => [
        await Thing.create(rows[0]),
        ...(await Thing.createMany(rows.slice(1))),
      ]);
      await expectRecords(trial, "what records created", created);
    },
    async () => {
      const key = objectOf(keysOf(schema), (column) => created[ONE][column.property]);
      const updated = await api.withRecords(({ Thing }) => Thing.update(key, one));
      await expectRecords(trial, "the record that was updated", [updated], ONE, ONE + 1);
    },
    async () => {
      const updated = await api.withRecords(({ Thing }) => Thing.updateMany({ n: { gte: MANY } }, many));
      await expectRecords(trial, "the records that were updated", updated, MANY);
    },
  ]);
}

/** Sends what a client would see of Drizzle's writes. */
function writeWithGraphQL({ schema, api }: Trial, expected: History) {
  const [created = [], afterOne = [], afterMany = []] = expected.map((rows) => wireRows(schema, rows));
  const { rows, one, many } = inputsOf(schema);
  const sent = (input: object, row: Json) => Object.fromEntries(Object.keys(input).map((name) => [name, row[name]]));
  const fields = fieldsOf(schema);
  return historyOf(schema, [
    async () => {
      const [first, ...rest] = rows.map((row, n) => sent(row, created[n]));
      const { createThing, createThings } = await api.data(
        `mutation ($first: ThingCreateInput!, $rest: [ThingCreateInput!]!) {
          createThing(input: $first) ${fields} createThings(inputs: $rest) { nodes ${fields} } }`,
        { first, rest },
      );
      expect([createThing, ...createThings.nodes], "what a client created").toEqual(created);
    },
    async () => {
      const key = keysOf(schema).map(({ property }) => `${property}: ${JSON.stringify(created[ONE]?.[property])}`);
      const { updateThing } = await api.data(
        `mutation ($input: ThingUpdateInput!) { updateThing(${key}, input: $input) ${fields} }`,
        { input: sent(one, afterOne[ONE]) },
      );
      expect(updateThing, "the row that a client updated").toEqual(afterOne[ONE]);
    },
    async () => {
      const { updateThings } = await api.data(
        `mutation ($input: ThingUpdateInput!) {
          updateThings(where: { n: { gte: ${MANY} } }, input: $input) { nodes ${fields} } }`,
        { input: sent(many, afterMany[MANY]) },
      );
      const nodes = updateThings.nodes.sort((a: Json, b: Json) => a.n - b.n);
      expect(nodes, "the rows that a client updated").toEqual(afterMany.slice(MANY));
    },
  ]);
}

async function checkReads(trial: Trial, stored: StoredRow[]) {
  const { schema, api } = trial;
  const list = `(orderBy: [{ n: ASC }]) ${fieldsOf(schema)}`;
  expect(await api.data(`{ things${list} sights${list} }`), "what a client reads").toEqual({
    things: wireRows(schema, stored),
    sights: wireRows(schema, stored, false),
  });
  const [things, sights] = await api.withRecords(async ({ Thing, Sight }) => [await Thing.list(), await Sight.list()]);
  await expectRecords(trial, "the table's records", things);
  await expectRecords(trial, "the view's records", sights);
}

function operatorsOf({ dimensions, hasHoles, kind }: Column): string[] {
  const forLists = dimensions === 1 && !hasHoles ? ["contains", "overlaps"] : [];
  return ["eq", "ne", "in", "notIn", ...(dimensions ? forLists : (kind.operators ?? []))];
}

async function checkFilters({ schema, api }: Trial, stored: StoredRow[]) {
  const rows = wireRows(schema, stored);
  const records = await api.withRecords(({ Thing }) => Thing.list({ orderBy: [{ n: "ASC" }] }));
  const filters = schema.columns.map((column) => {
    const { property, isKey } = column;
    // An ID takes no patterns.
    const operators = operatorsOf(column).filter((each) => !isKey || !/contains|With/.test(each));
    const n = column.filter.row;
    const operator = rows[n]?.[property] === null ? "isNull" : (operators[column.filter.pick % operators.length] ?? "");
    const where = (row: Json) => {
      const operand = /^(in|notIn)$/.test(operator) ? [row[property]] : row[property];
      return { [property]: { [operator]: operator === "isNull" ? true : operand } };
    };
    return { client: where(rows[n]), server: where(records[n]), clause: whereClause(schema, column, operator, n) };
  });
  const expected = await plain.numbers(
    schema,
    filters.map((filter) => filter.clause),
  );
  const found = await api.data(
    `query (${filters.map((_, index) => `$w${index}: ThingWhere`)}) {
      ${filters.map((_, index) => `w${index}: things(where: $w${index}, orderBy: [{ n: ASC }]) { n }`)} }`,
    Object.fromEntries(filters.map((filter, index) => [`w${index}`, filter.client])),
  );
  await api.withRecords(async ({ Thing }) => {
    for (const [index, { clause, server }] of filters.entries()) {
      expect(numbersOf(found[`w${index}`]), `a client's filter: ${clause}`).toEqual(expected[index]);
      const listed = await Thing.list({ where: server, orderBy: [{ n: "ASC" }] });
      expect(numbersOf(listed), `the filter of records: ${clause}`).toEqual(expected[index]);
    }
  });
}

async function checkPages({ schema, api }: Trial) {
  const sortable = schema.columns.filter((column) => column.dimensions === 0 && column.kind.wire !== JSON.parse);
  const order = schema.order.map(({ pick, direction }) => ({
    column: sortable[pick % sortable.length] as Column,
    direction,
  }));
  const clause = orderClause(schema, order);
  const [expected] = await plain.numbers(schema, [clause]);
  const orderBy = order.map(({ column, direction }) => `{ ${column.property}: ${direction} }`);
  const [forward, backward]: [number[], number[]] = [[], []];
  let cursors = {};
  for (let seen = 0; seen < ROWS; seen += schema.pageSize) {
    const { next, previous } = await api.data(
      `query ($after: String, $before: String) {
        next: thingsConnection(orderBy: [${orderBy}], first: ${schema.pageSize}, after: $after) {
          nodes { n } pageInfo { endCursor } }
        previous: thingsConnection(orderBy: [${orderBy}], last: ${schema.pageSize}, before: $before) {
          nodes { n } pageInfo { startCursor } } }`,
      cursors,
    );
    forward.push(...numbersOf(next.nodes));
    backward.unshift(...numbersOf(previous.nodes));
    cursors = { after: next.pageInfo.endCursor, before: previous.pageInfo.startCursor };
  }
  expect({ forward, backward }, `pages: ${clause}`).toEqual({ forward: expected, backward: expected });
}

let tablesMade = 0;

async function check(drawn: Schema) {
  // A statement that was prepared for one table must not meet another of the same name.
  const schema = { ...drawn, name: drawn.name + tablesMade++ };
  const { table, view } = declare(schema);
  await plain.createTable(schema);
  try {
    const trial = { schema, table, view, api: serve({ Thing: table, Sight: view }, database) };
    const expected = await writeWithDrizzle(trial).catch((error) => {
      // Only Postgres knows whether two keys are the same.
      fc.pre(error.cause?.code !== "23505");
      throw error;
    });
    const stored = expected.at(-1) ?? [];
    await plain.run(viewDdl(schema));
    await checkReads(trial, stored);
    await checkFilters(trial, stored);
    await checkPages(trial);
    expect(await writeWithRecords(trial), "what records stored").toEqual(expected);
    expect(await writeWithGraphQL(trial, expected), "what a client stored").toEqual(expected);
  } finally {
    await plain.run(`drop table ${qualified(schema)} cascade`);
  }
}

const numRuns = Number(process.env.TEST_RUNS ?? 80);

test("any schema is written, read, filtered and paged as plain Drizzle and SQL do it", {
  timeout: 120_000 + numRuns * 1000,
}, async () => {
  const described = schemas.map((schema) => ({
    ...schema,
    [fc.toStringMethod]: () => `\n${describeSchema(schema)}\n`,
  }));
  await fc.assert(fc.asyncProperty(described, check), { seed: Number(process.env.TEST_SEED ?? 1), numRuns });
});
