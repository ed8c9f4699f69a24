import type { Table } from "../../model/catalog.js";
import { literal, type Sql } from "../builder.js";
import { tableName } from "../source.js";

/** Every write tests this, so that one sent along with a guard does nothing if the guard has failed. */
export const UNLESS_HALTED = "current_setting('hasmany.halted', true) is distinct from 'on'";

/** A query that halts the writes after it, until the next rollback, unless it finds exactly `count` rows. */
export function guardSql(query: Sql, count: number): Sql {
  const halt = `case when count(*) <> $${query.values.length + 1} then set_config('hasmany.halted', 'on', true) end`;
  return { ...withVerdict(query, `select ${halt} from "#answer"`), values: [...query.values, String(count)] };
}

/** A query that also tells whether row security applies. Under it, a lock passes over rows that may only be read. */
export function mindingRowSecuritySql(query: Sql, table: Table): Sql {
  return withVerdict(query, `select row_security_active(${literal(tableName(table))}::regclass)`);
}

/** The verdict is each row's last cell. If the query finds nothing, there is one row, and its other cells are NULL. */
function withVerdict(query: Sql, verdict: string): Sql {
  const rows = `(${verdict}) verdict("#verdict") left join "#answer" on true`;
  return { ...query, text: `with "#answer" as (${query.text}) select "#answer".*, "#verdict" from ${rows}` };
}
