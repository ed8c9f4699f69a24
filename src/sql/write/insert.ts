import type { Column, Model } from "../../model/catalog.js";
import { getOrAdd } from "../../model/lists.js";
import { quoteName } from "../../model/sql-names.js";
import { asValue, batchSql, batchValues, carriageOf, keepKeySql } from "../batch.js";
import type { Caller, Sql } from "../builder.js";
import { Builder } from "../builder.js";
import { fragmentSql } from "../fragments.js";
import { placeIn } from "../routes.js";
import { Source, tableName } from "../source.js";
import { UNLESS_HALTED } from "./guards.js";
import type { Assignments } from "./rows.js";
import { inTableOrder, shapeKeeper, shapeOf } from "./rows.js";

/** Rows to insert into one table, and the columns to return of each, in order. */
export interface Insert {
  readonly model: Model;
  readonly rows: readonly Assignments[];
  readonly returning: readonly Column[];
  /** Whether statements that are sent along will ask for the key of its one row. */
  readonly keepsKey?: boolean;
}

const keep = shapeKeeper<string>();

export function insertSql(caller: Caller, insert: Insert): Sql & { readonly reusable?: boolean } {
  const { model, rows, returning, keepsKey } = insert;
  // A list of unlike rows is unlikely to come again in the same form, so it is not prepared.
  if (!areAlike(rows)) return { ...listSql(caller, insert), reusable: rows.length === 1 };
  const columns = inTableOrder(rows[0]?.values.keys());
  const carriage = carriageOf(rows);
  const text = keep(model.table, `${shapeOf(columns, returning)}${carriage.isSingle}${keepsKey}`, () => {
    const given = columns.map((column) => asValue(model.table, column));
    // One row's values need no cast, and so take their columns' real types.
    const source = carriage.isSingle
      ? `select ${columns.map((_, at) => `$${at + 1}`).join(", ")} where ${UNLESS_HALTED}`
      : `select ${namesOf(columns)} from ${batchSql("given", given)} where ${UNLESS_HALTED} order by "#row"`;
    return statementSql(insert, columns, source);
  });
  return { text, values: batchValues(rows, columns, (row, column) => row.values.get(column), carriage) };
}

/** Whether rows all give plain values to the same columns. One statement then takes any number of them. */
export function areAlike(rows: readonly Assignments[]): boolean {
  const columns = [...(rows[0]?.values.keys() ?? [])];
  const isAlike = ({ values, expressions }: Assignments) =>
    !expressions?.size && values.size === columns.length && columns.every((column) => values.has(column));
  return columns.length > 0 && rows.every(isAlike);
}

/** Only in a VALUES list can each row take its own defaults. Such a list has no place for `UNLESS_HALTED`. */
export function canHalt(rows: readonly Assignments[]): boolean {
  return rows.length === 1 || areAlike(rows);
}

function listSql(caller: Caller, insert: Insert): Sql {
  const { model, rows } = insert;
  const place = placeIn(new Builder(), caller, false);
  const source = new Source(model, "stored");
  const given = new Set(rows.flatMap(({ values, expressions }) => [...values.keys(), ...(expressions?.keys() ?? [])]));
  const columns = given.size > 0 || rows.length === 1 ? inTableOrder(given) : model.table.slots.slice(0, 1);

  const cells = columns.map((column) => {
    // Rows often share a value, such as their parent's key, and then share a parameter.
    const bound = new Map<string | null, string>();
    return ({ values, expressions }: Assignments) => {
      const [value, expression] = [values.get(column), expressions?.get(column)];
      if (value !== undefined) return getOrAdd(bound, value, () => place.builder.bind(value));
      return expression ? fragmentSql(place, source, () => expression) : "default";
    };
  });
  const tuples = rows.map((row) => cells.map((cell) => cell(row)).join(", "));
  const list = rows.length === 1 ? `select ${tuples} where ${UNLESS_HALTED}` : `values (${tuples.join("), (")})`;
  return place.builder.finish(statementSql(insert, columns, list));
}

function statementSql({ model, returning, keepsKey }: Insert, columns: readonly Column[], rows: string): string {
  const source = new Source(model, "stored");
  const kept = keepsKey ? model.table.identity.map((column, at) => keepKeySql(source.ref(column), at)) : [];
  const returned = [...returning.map((column) => source.ref(column)), ...kept];
  const into = `${tableName(model.table)} as ${source.alias}${columns.length > 0 ? ` (${namesOf(columns)})` : ""}`;
  return `insert into ${into} ${rows}${returned.length > 0 ? ` returning ${returned.join(", ")}` : ""}`;
}

function namesOf(columns: readonly Column[]): string {
  return columns.map(({ sqlName }) => quoteName(sqlName)).join(", ");
}
