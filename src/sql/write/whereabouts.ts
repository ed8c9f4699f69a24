import type { Column, Model } from "../../model/catalog.js";
import { isSerial } from "../../model/hops.js";
import { asValue, parameterAs } from "../batch.js";
import type { Sql } from "../builder.js";
import { and, Builder, literal } from "../builder.js";
import { Source, tableName } from "../source.js";
import type { Assignments } from "./rows.js";
import { differsSql } from "./update.js";

/** Tests that this transaction wrote a row. No other writer of a visible row can still be in progress. */
function isOwnWriteSql(alias: string): string {
  const age = `age(${alias}.xmin)`;
  return `case when ${age} <= 0 then txid_status(txid_current() - ${age}) = 'in progress' end`;
}

/**
 * The new rows that an INSERT may have come to, where a trigger or rule has kept it from returning one. They are known
 * by the key that was given, by the number that a sequence has just handed out, or else by all the values given.
 */
export function whereaboutsSql(
  model: Model,
  given: Assignments["values"],
  columns: readonly Column[],
  byKey: boolean,
): Sql {
  const builder = new Builder();
  const source = new Source(model, "stored");
  const { primaryKey } = model.table;
  const bound = (column: Column) => parameterAs(asValue(model.table, column), builder.bind(given.get(column) ?? null));
  const latest = ({ sqlName }: Column) =>
    `(select currval(pg_get_serial_sequence(${literal(tableName(model.table))}, ${literal(sqlName)})))`;
  const isKnown = byKey && primaryKey.length > 0 && primaryKey.every((each) => given.has(each) || isSerial(each));
  const tests = isKnown
    ? primaryKey.map((column) => `${source.ref(column)} = ${given.has(column) ? bound(column) : latest(column)}`)
    : [...given.keys()].map((column) => `not (${differsSql(source.ref(column), bound(column), column.type)})`);
  const selected = columns.map((column) => source.ref(column)).join(", ");
  const where = and([...tests, isOwnWriteSql(source.alias)]);
  return builder.finish(`select ${selected} from ${tableName(model.table)} ${source.alias} where ${where}`);
}
