import type { SQL } from "drizzle-orm";
import type { Column, Model, Table } from "../../model/catalog.js";
import { getOrAdd } from "../../model/lists.js";
import { quoteName } from "../../model/sql-names.js";
import { batchSql, batchValues } from "../batch.js";
import { Builder, type Caller, type Sql } from "../builder.js";
import { fragmentSql } from "../fragments.js";
import { placeIn } from "../routes.js";
import { Source, tableName } from "../source.js";

type Text = string | null;

/** A stored row's values, by `Column.index`. Those that were not loaded are undefined. */
export type Values = readonly (Text | undefined)[];

/** What to write to one row. */
export interface Assignments {
  readonly values: ReadonlyMap<Column, Text>;
  /** From a Drizzle `$defaultFn` or `$onUpdate` that gives SQL. */
  readonly expressions?: ReadonlyMap<Column, SQL>;
  /** Amounts to add to what the row holds by then. */
  readonly increments?: ReadonlyMap<Column, number>;
}

export function storedColumns(table: Table): Column[] {
  return table.slots.filter((column) => !column.derived);
}

function returning(source: Source): string {
  return storedColumns(source.model.table)
    .map((column) => source.ref(column))
    .join(", ");
}

/** For rows that all give values to the same columns, however many there are. It returns them in order. */
export function insertAlikeSql(model: Model, rows: readonly Assignments[]): Sql {
  const source = new Source(model, "stored");
  const columns = [...(rows[0]?.values.keys() ?? [])].sort((a, b) => a.index - b.index);
  const names = columns.map(({ sqlName }) => quoteName(sqlName)).join(", ");
  const table = `${tableName(model.table)} as ${source.alias}`;
  const given = `select ${names} from ${batchSql("given", columns)} order by "#row"`;
  return {
    text: `insert into ${table} (${names}) ${given} returning ${returning(source)}`,
    values: batchValues(rows, columns, (row, column) => row.values.get(column)),
  };
}

export function areAlike(rows: readonly Assignments[]): boolean {
  const columns = [...(rows[0]?.values.keys() ?? [])];
  const isAlike = ({ values, expressions }: Assignments) =>
    !expressions?.size && values.size === columns.length && columns.every((column) => values.has(column));
  return columns.length > 0 && rows.every(isAlike);
}

/** For any rows, which it returns in order. It is a VALUES list because only there can each take its own defaults. */
export function insertSql(caller: Caller, model: Model, rows: readonly Assignments[]): Sql {
  const place = placeIn(new Builder(), caller, false);
  const source = new Source(model, "stored");
  const given = new Set(rows.flatMap(({ values, expressions }) => [...values.keys(), ...(expressions?.keys() ?? [])]));
  const declared = [...model.table.columns.values()];
  const columns = given.size > 0 ? declared.filter((column) => given.has(column)) : declared.slice(0, 1);

  const cells = columns.map((column) => {
    // Rows often share a value, such as their parent's key, and then share a parameter.
    const bound = new Map<Text, string>();
    return ({ values, expressions }: Assignments) => {
      const [value, expression] = [values.get(column), expressions?.get(column)];
      if (value !== undefined) return getOrAdd(bound, value, () => place.builder.bind(value));
      return expression ? fragmentSql(place, source, () => expression) : "default";
    };
  });
  const names = columns.map(({ sqlName }) => quoteName(sqlName)).join(", ");
  const tuples = rows.map((row) => `(${cells.map((cell) => cell(row)).join(", ")})`).join(", ");
  const table = `${tableName(model.table)} as ${source.alias}`;
  return place.builder.finish(`insert into ${table} (${names}) values ${tuples} returning ${returning(source)}`);
}

/** For rows that all assign the same columns. It returns each one's values, and last its place in the list from 1. */
export function updateSql(
  caller: Caller,
  model: Model,
  rows: readonly (Assignments & { readonly old: Values })[],
): Sql {
  const place = placeIn(new Builder(), caller, false);
  // Under its own name, since an `$onUpdate` may refer to the table.
  const source = new Source(model, quoteName(model.table.name));
  const { identity } = model.table;
  const [set, added] = [[...(rows[0]?.values.keys() ?? [])], [...(rows[0]?.increments?.keys() ?? [])]];
  const sent = [...identity, ...set, ...added];
  const cell = (index: number) => `"#batch"."${index}"`;

  const assignments = [
    ...set.map((column, at) => [column, cell(identity.length + at)] as const),
    ...added.map(
      (column, at) =>
        [column, `coalesce(${source.ref(column)}, 0) + ${cell(identity.length + set.length + at)}`] as const,
    ),
    ...[...(rows[0]?.expressions ?? [])].map(
      ([column, sql]) => [column, fragmentSql(place, source, () => sql)] as const,
    ),
  ].map(([{ sqlName }, value]) => `${quoteName(sqlName)} = ${value}`);
  const batch = batchSql(
    '"#batch"',
    sent.map(({ type }, index) => ({ type, sqlName: String(index) })),
  );
  const matched = identity.map((column, at) => `${source.ref(column)} = ${cell(at)}`).join(" and ");
  const { text, values } = place.builder.finish(
    `update ${tableName(model.table)} set ${assignments.join(", ")} from ${batch} where ${matched} returning ${returning(source)}, "#batch"."#row"`,
    sent.length,
  );
  const arrays = [
    ...batchValues(rows, identity, ({ old }, { index }) => old[index]),
    ...batchValues(rows, set, (row, column) => row.values.get(column)),
    ...batchValues(rows, added, (row, column) => String(row.increments?.get(column))),
  ];
  return { text, values: [...arrays, ...values] };
}

/** One statement for all the tables, so that foreign keys are checked once all are gone, whatever cycles they form. */
export function deleteSql(rowsByTable: ReadonlyMap<Table, readonly { readonly values: Values }[]>): Sql {
  const values: string[] = [];
  const deletes = [...rowsByTable].map(([table, rows], index) => {
    const batch = batchSql("doomed", table.identity, values.length + 1);
    values.push(...batchValues(rows, table.identity, (row, column) => row.values[column.index]));
    const matched = table.identity.map(({ sqlName }) => `stored.${quoteName(sqlName)} = doomed.${quoteName(sqlName)}`);
    return `"#${index}" as (delete from ${tableName(table)} stored using ${batch} where ${matched.join(" and ")})`;
  });
  return { text: `with ${deletes.join(", ")} select`, values };
}
