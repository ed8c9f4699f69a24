import type { Column, Model } from "../../model/catalog.js";
import { itemAt } from "../../model/lists.js";
import { quoteName } from "../../model/sql-names.js";
import { innermost } from "../../model/values/arrays.js";
import type { ValueType } from "../../model/values/value-type.js";
import type { Carriage } from "../batch.js";
import { asKey, asValue, batchSql, batchValues, carriageOf } from "../batch.js";
import type { Caller, Sql } from "../builder.js";
import { and, Builder, or } from "../builder.js";
import { fragmentSql } from "../fragments.js";
import { placeIn } from "../routes.js";
import { Source, tableName } from "../source.js";
import { UNLESS_HALTED } from "./guards.js";
import type { Assignments, StoredValues } from "./rows.js";
import { inTableOrder, shapeKeeper, shapeOf } from "./rows.js";

/** What to write to one stored row. */
export interface RowUpdate extends Assignments {
  readonly old: StoredValues;
  /** Amounts to add to what the row holds by then. */
  readonly increments?: ReadonlyMap<Column, number>;
}

/** Updates of rows that all assign the same columns. */
export interface Update {
  readonly model: Model;
  readonly rows: readonly RowUpdate[];
  /** A row is left alone if it holds the given values in all of these. If there are none, every row is written. */
  readonly compared: readonly Column[];
  /** After these comes each row's place in the list, from 1. If there are none, nothing is returned. */
  readonly returning: readonly Column[];
}

const BATCH = '"#batch"';

const keep = shapeKeeper<string>();

export function updateSql(caller: Caller, update: Update): Sql {
  const { model, rows, compared, returning } = update;
  const first = itemAt(rows, 0);
  const [set, added] = [inTableOrder(first.values.keys()), inTableOrder(first.increments?.keys())];
  const carriage = carriageOf(rows);
  const given = [
    ...givenValues(update, set, carriage),
    ...batchValues(rows, added, (row, column) => String(row.increments?.get(column)), carriage),
  ];

  const compile = (): Sql => {
    const place = placeIn(new Builder(), caller, false);
    const { source, from, cellOf, where } = pairing(update, [...set, ...added], carriage);
    const assignments = [
      ...set.map((column, at) => [column, cellOf(at)] as const),
      ...added.map(
        (column, at) => [column, `coalesce(${source.ref(column)}, 0) + ${cellOf(set.length + at)}`] as const,
      ),
      ...[...(first.expressions ?? [])].map(
        ([column, sql]) => [column, fragmentSql(place, source, () => sql)] as const,
      ),
    ].map(([{ sqlName }, value]) => `${quoteName(sqlName)} = ${value}`);
    const returned = returning.map((column) => `${source.ref(column)}, `).join("");
    const text = `update ${tableName(model.table)} set ${assignments.join(", ")} from ${from} where ${where} and ${UNLESS_HALTED}`;
    return place.builder.finish(returned ? `${text} returning ${returned}${BATCH}."#row"` : text, given.length);
  };
  if (first.expressions?.size) {
    const { text, values } = compile();
    return { text, values: [...given, ...values] };
  }
  const shape = shapeOf(set, added, compared, returning) + carriage.isSingle;
  return { text: keep(model.table, shape, () => compile().text), values: given };
}

/** The places in the list of the rows that an update would still change. */
export function stillDifferingSql(update: Update): Sql {
  const { model, rows, compared } = update;
  const { from, where } = pairing(update, compared, carriageOf(rows));
  const text = `select ${BATCH}."#row" from ${tableName(model.table)}, ${from} where ${where}`;
  return { text, values: givenValues(update, compared, carriageOf(rows)) };
}

function givenValues({ model, rows }: Update, columns: readonly Column[], carriage: Carriage): Sql["values"] {
  return [
    ...batchValues(rows, model.table.identity, ({ old }, { index }) => old[index], carriage),
    ...batchValues(rows, columns, (row, column) => row.values.get(column), carriage),
  ];
}

/** Pairs each stored row with the values that are sent for it, if those would change it. */
function pairing({ model, compared }: Update, sent: readonly Column[], carriage: Carriage) {
  // Under its own name, since an `$onUpdate` may refer to the table.
  const source = new Source(model, quoteName(model.table.name));
  const { identity } = model.table;
  const cellOf = (at: number) => `${BATCH}."${identity.length + at}"`;
  const typed = [
    ...identity.map((each) => asKey(model.table, each)),
    ...sent.map((each) => asValue(model.table, each)),
  ];
  const columns = typed.map((column, index) => ({ ...column, sqlName: String(index) }));
  const differences = compared.map((each) => differsSql(source.ref(each), cellOf(sent.indexOf(each)), each.type));
  const where = and([
    ...identity.map((column, at) => `${source.ref(column)} = ${BATCH}."${at}"`),
    differences.length > 0 ? or(differences) : "true",
  ]);
  return { source, from: batchSql(BATCH, columns, 1, carriage), cellOf, where };
}

/**
 * Whether storing a value would change a column. Most types are compared as Postgres prints them, since some have no
 * equality, and that of others overlooks a change: citext's of case, and an interval's of "24 hours" to "1 day".
 */
export function differsSql(stored: string, given: string, type: ValueType): string {
  const { family, sql } = innermost(type);
  const rounded = type.roundedAs ? `${given}::${type.roundedAs}` : given;
  return family === "decimal" || family === "timestamp" || sql === "jsonb"
    ? `${stored}::${type.sql} is distinct from ${rounded}`
    : `${stored}::text collate "C" is distinct from ${rounded}::text`;
}
