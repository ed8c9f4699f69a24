import type { Column, Condition, Model } from "../model/catalog.js";
import { itemAt } from "../model/lists.js";
import { quoteName } from "../model/sql-names.js";
import { asKey, parameterAs } from "./batch.js";
import { and, type Builder } from "./builder.js";
import type { Signed } from "./cursors.js";
import { PRESENT, Source } from "./source.js";

export interface SortKey extends Signed {
  readonly sql: string;
  readonly nullable: boolean;
  /** Whether Postgres may be unable to tell the type of a value that it is compared with. */
  readonly opaque?: boolean;
  /** False for a model's default order and key, which only break ties. */
  readonly declared: boolean;
  /** Divides the rows so that an index in another table can serve this key. */
  readonly ways?: (rows: Rows) => readonly Way[] | undefined;
  /** The same value by outer joins, which Postgres can run once for all rows where `sql` is run for each. */
  readonly joined?: () => Joined;
  /** Whether it is of another table than the keys that follow. */
  readonly isOfOtherTable?: boolean;
}

/** An expression, and the outer joins that it reads from. */
export interface Joined {
  readonly value: string;
  readonly joins: Rows["from"];
}

/** Some of the rows, with the joins that lead to their sort value. */
export interface Way extends Pick<Rows, "from" | "where"> {
  /** Undefined for the rows that have no value. */
  readonly value: string | undefined;
  /** Only a way that holds all the rows may have NULL among its values. */
  readonly isNullable?: boolean;
  /** A constant test. Where it fails, the way's own order is not the true one, so it must give all its rows. */
  readonly stopsIf?: string;
}

/** A SELECT that has no list of columns yet. */
export interface Rows {
  /** One for each model. In a union, each row is of exactly one. */
  readonly sources: readonly Source[];
  /** Rendered last, once every column that a subquery must pass on is known. */
  readonly from: readonly (() => string)[];
  /** Outer joins that follow the tables, and add no row. */
  readonly joins?: Rows["from"];
  readonly where: readonly string[];
  readonly order: readonly SortKey[];
  /** A filter that is among the tests, where there is one source. */
  readonly meets?: Condition;
}

export interface Slice {
  readonly limit?: number | string;
  readonly offset?: number | string;
}

export function restrict(rows: Rows, ...tests: string[]): Rows {
  return { ...rows, where: [...rows.where, ...tests] };
}

/** `joins` follow the tables. They are rendered first, since they may use more of their columns. */
export function selectSql(columns: readonly string[], rows: Rows, joins: readonly (() => string)[] = []): string {
  const outer = [...(rows.joins ?? []), ...joins].toReversed().map((join) => ` left join ${join()} on true`);
  const tables = rows.from.toReversed().map((table) => table());
  const from = tables.reverse().join(" cross join ") + outer.reverse().join("");
  const where = and(rows.where);
  return `select ${columns.join(", ") || "true"} from ${from}${where === "true" ? "" : ` where ${where}`}`;
}

type OrderTerm = Pick<SortKey, "sql" | "descending" | "nullsFirst" | "nullable">;

/** Sorts by an expression only to bring together the rows that share it. */
export function groupingTerm(sql: string): OrderTerm {
  return { sql, descending: false, nullsFirst: false, nullable: false };
}

export function orderSql(keys: readonly OrderTerm[]): string {
  const terms = keys.map(({ sql, descending, nullsFirst, nullable }) => {
    // An index serves an order only if both place NULLs alike, so say nothing where it cannot matter.
    const nulls = nullable && nullsFirst !== descending ? ` nulls ${nullsFirst ? "first" : "last"}` : "";
    return `${sql}${descending ? " desc" : ""}${nulls}`;
  });
  return terms.length > 0 ? ` order by ${terms.join(", ")}` : "";
}

export function sliceSql({ limit, offset }: Slice): string {
  return (limit === undefined ? "" : ` limit ${limit}`) + (offset ? ` offset ${offset}` : "");
}

export function sliced(builder: Builder, rows: Rows, slice: Slice): Rows {
  return subquery(builder, [rows], (select) => select + orderSql(rows.order) + sliceSql(slice));
}

/** For rows that are about to be sorted, and are not to be locked. */
export function withJoinedKeys(rows: Rows): Rows {
  const joined = rows.order.map((key) => key.joined?.());
  const order = rows.order.map((key, at) => ({ ...key, sql: joined[at]?.value ?? key.sql, joined: undefined }));
  return { ...rows, order, joins: [...(rows.joins ?? []), ...joined.flatMap((each) => each?.joins ?? [])] };
}

/** Keeps each record at its first position. */
export function distinct(builder: Builder, rows: Rows): Rows {
  const identity = rows.sources.flatMap((source) => {
    const { identity, columns } = source.model.table;
    if (identity.length > 0) return identity.map((column) => source.ref(column));
    return `row(${[...columns.values()].map((column) => source.ref(column)).join(", ")})::text`;
  });
  const byRecord = identity.map(groupingTerm);
  const keyword = `select distinct on (${identity.join(", ")})`;
  return subquery(
    builder,
    [rows],
    (select) => keyword + select.slice("select".length) + orderSql([...byRecord, ...rows.order]),
  );
}

/**
 * The rows of all the branches as one item of a FROM clause, which may refer to the items before it. The branches
 * have sort keys of the same types.
 */
export function subquery(builder: Builder, branches: readonly Rows[], finish = (select: string) => select): Rows {
  const alias = builder.alias();
  const models = [...new Set(branches.flatMap((branch) => branch.sources.map((source) => source.model)))];
  const isUnion = models.length > 1;
  const inner = branches.flatMap((branch) => branch.sources);
  const sources = models.map((model) =>
    new Source(model, isUnion ? builder.alias() : alias, true).comingFrom(inner.filter((each) => each.model === model)),
  );
  const nameOf = (source: Source, column: Column) =>
    quoteName(isUnion ? `${source.alias}.${column.index}` : column.sqlName);

  const select = (branch: Rows) => {
    const columns = sources.flatMap((source) =>
      [...source.used].map((column) => `${valueIn(branch, source.model, column)} as ${nameOf(source, column)}`),
    );
    const keys = branch.order.map((key, index) => `${key.sql} as "#sort${index}"`);
    return finish(selectSql([...columns, ...keys], branch));
  };
  // Each member gets its columns back under their own names, where a Drizzle fragment expects them.
  const member = (source: Source) => () => {
    const columns = [...source.used].map((each) => `${alias}.${nameOf(source, each)} as ${quoteName(each.sqlName)}`);
    return `lateral (select ${columns.join(", ")}) ${source.alias}`;
  };
  return {
    sources,
    from: [
      () => `lateral (${branches.map(select).join(" union all ")}) ${alias}`,
      ...(isUnion ? sources.map(member) : []),
    ],
    where: [],
    order: itemAt(branches, 0).order.map((key, index) => ({
      ...key,
      ways: undefined,
      joined: undefined,
      isOfOtherTable: false,
      sql: `${alias}."#sort${index}"`,
      nullable: branches.some((branch) => branch.order[index]?.nullable),
    })),
  };
}

function valueIn(branch: Rows, model: Model, column: Column): string {
  return (
    branch.sources.find((source) => source.model === model)?.ref(column) ??
    parameterAs(asKey(model.table, column), "null")
  );
}

/** Tests that a row is of this source. Only a union needs to ask. */
export function isFrom(rows: Pick<Rows, "sources">, source: Source): string {
  return rows.sources.length > 1 ? source.ref(PRESENT) : "true";
}
