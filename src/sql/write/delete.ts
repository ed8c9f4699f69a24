import type { Table } from "../../model/catalog.js";
import { quoteName } from "../../model/sql-names.js";
import { asKey, type BatchColumn, batchSql, batchValues, carriageOf } from "../batch.js";
import type { Sql } from "../builder.js";
import { and } from "../builder.js";
import { tableName } from "../source.js";
import { UNLESS_HALTED } from "./guards.js";
import type { StoredValues } from "./rows.js";
import { shapeKeeper } from "./rows.js";

/** Rows of one table to delete. */
export interface Delete {
  readonly table: Table;
  readonly rows: readonly { readonly values: StoredValues }[];
}

const keep = shapeKeeper<string>();

export function deleteSql({ table, rows }: Delete, first = 1): Sql {
  const carriage = carriageOf(rows);
  const text = keep(table, `${first}${carriage.isSingle}`, () => {
    const doomed = batchSql("doomed", keyOf(table), first, carriage);
    return `delete from ${tableName(table)} stored using ${doomed} where ${matchSql(table)} and ${UNLESS_HALTED}`;
  });
  return { text, values: batchValues(rows, table.identity, (row, { index }) => row.values[index], carriage) };
}

/** One statement for them all, so that foreign keys are checked once all are gone, whatever cycles they form. */
export function deleteAtOnceSql(deletes: readonly Delete[]): Sql {
  const values: Sql["values"][number][] = [];
  const parts = deletes.map((each, index) => {
    const part = deleteSql(each, values.length + 1);
    values.push(...part.values);
    return `"#${index}" as (${part.text})`;
  });
  return { text: `with ${parts.join(", ")} select`, values };
}

/** For each row that is there: its place in the list, and if asked its `ctid`, which changes with every update. */
export function presenceSql({ table, rows }: Delete, withVersion: boolean): Sql {
  const from = `${tableName(table)} stored, ${batchSql("doomed", keyOf(table))}`;
  return {
    text: `select "#row", ${withVersion ? "stored.ctid" : "null"} from ${from} where ${matchSql(table)}`,
    values: batchValues(rows, table.identity, (row, { index }) => row.values[index]),
  };
}

function keyOf(table: Table): BatchColumn[] {
  return table.identity.map((column) => asKey(table, column));
}

function matchSql({ identity }: Table): string {
  return and(identity.map(({ sqlName }) => `stored.${quoteName(sqlName)} = doomed.${quoteName(sqlName)}`));
}
