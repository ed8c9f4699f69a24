import { sql } from "drizzle-orm";
import { pgTable } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import type { Json } from "../../support/api.js";
import { type Column, DIRECTIONS, type Schema } from "./schemas.js";
import { bareBuilder, qualified, sqlNameOf, tableDdl, typeOf } from "./tables.js";

/** A row as Postgres prints it, with each array as lists of its items' texts. */
export type StoredRow = Record<string, Json>;

/** Drizzle and SQL on postgres.js, which say what is right. */
export function connectPlainly(url: string) {
  // Postgres would spend half a second compiling each `stored`.
  const client = postgres(url, { max: 1, onnotice() {}, connection: { TimeZone: "UTC", jit: "off" } });
  const db: Json = drizzle({ client });
  const run = async (text: string): Promise<Json[][]> => [...(await client.unsafe(text).values())];

  let probesMade = 0;

  /** Has Drizzle write the default, since only it knows the text for a value. */
  async function literalOf(column: Column): Promise<string> {
    // postgres.js remembers the types of a statement's parameters by its text.
    const name = `probe${probesMade++}`;
    const probe = pgTable(name, { value: bareBuilder({ ...column, sqlName: "" }) });
    await run(`create temporary table ${name} (value ${typeOf(column)})`);
    try {
      const [{ literal }] = await db
        .insert(probe)
        .values({ value: column.fallback })
        .returning({ literal: sql`format('%L', value)` });
      return literal;
    } finally {
      await run(`drop table ${name}`);
    }
  }

  async function createTable(schema: Schema) {
    const defaults = new Map<Column, string>();
    for (const column of schema.columns) if (column.filler === "default") defaults.set(column, await literalOf(column));
    await run(tableDdl(schema, defaults));
  }

  /** As `truncate … restart identity`, which is slower since it makes new files. */
  const empty = (schema: Schema) =>
    run(`with gone as (delete from ${qualified(schema)}) select setval(seqrelid, seqstart, false) from pg_sequence`);

  async function stored(schema: Schema): Promise<StoredRow[]> {
    const texts = schema.columns.map((column) => `'${column.property}', ${storedText(column)}`);
    const rows = await run(
      `select json_build_object(${texts}, 'n', n, 'step', step)::text from ${qualified(schema)} order by n`,
    );
    return rows.map(([row]) => JSON.parse(row));
  }

  /** The `n` of the rows that each `where …` or `order by …` gives. */
  async function numbers(schema: Schema, clauses: string[]): Promise<number[][]> {
    const lists = clauses.map((clause) => `to_json(array(select n from ${qualified(schema)} own ${clause}))::text`);
    const [row = []] = await run(`select ${lists}`);
    return row.map((list) => JSON.parse(list));
  }

  return { db, run, createTable, empty, stored, numbers, close: () => client.end() };
}

function storedText(column: Column): string {
  const text = (value: string, depth: number): string => {
    const index = `i${depth}`;
    if (depth === column.dimensions) return `case when num_nonnulls(${value}) = 1 then format('%s', ${value}) end`;
    return `(select coalesce(json_agg(${text(`${value}[${index}]`, depth + 1)} order by ${index}), '[]')
             from generate_subscripts(${sqlNameOf(column)}, ${depth + 1}) ${index})`;
  };
  return `case when num_nonnulls(${sqlNameOf(column)}) = 1 then ${text(sqlNameOf(column), 0)} end`;
}

function comparable(column: Column): string {
  const { comparedAs } = column.kind;
  return comparedAs ? `${sqlNameOf(column)}::${comparedAs}${column.dimensions ? "[]" : ""}` : sqlNameOf(column);
}

const CONDITIONS: Record<string, (own: string, other: string) => string> = {
  eq: (own, other) => `${own} = ${other}`,
  ne: (own, other) => `${own} is distinct from ${other}`,
  in: (own, other) => `${own} = ${other}`,
  notIn: (own, other) => `${own} is distinct from ${other}`,
  isNull: (own) => `num_nulls(${own}) = 1`,
  gt: (own, other) => `${own} > ${other}`,
  gte: (own, other) => `${own} >= ${other}`,
  lt: (own, other) => `${own} < ${other}`,
  lte: (own, other) => `${own} <= ${other}`,
  contains: (own, other) => `strpos(${own}, ${other}) > 0`,
  startsWith: (own, other) => `starts_with(${own}, ${other})`,
  endsWith: (own, other) => `starts_with(reverse(${own}), reverse(${other}))`,
  overlaps: (own, other) => `${own} && ${other}`,
};

/** Compares a column with what it holds in the row `n`. */
export function whereClause(schema: Schema, column: Column, operator: string, n: number): string {
  const own = comparable(column);
  const other = `(select ${own} from ${qualified(schema)} where n = ${n})`;
  const condition =
    column.dimensions && operator === "contains" ? `${own} @> ${other}` : CONDITIONS[operator]?.(own, other);
  return `where ${condition} order by n`;
}

export function orderClause(schema: Schema, order: { column: Column; direction: string }[]): string {
  const terms = order.map(({ column, direction }) => `${comparable(column)} ${DIRECTIONS[direction]}`);
  return `order by ${[...terms, ...schema.columns.filter((column) => column.isKey).map(sqlNameOf)]}`;
}
