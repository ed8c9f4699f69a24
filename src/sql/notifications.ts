import type { Table } from "../model/catalog.js";
import type { Sql } from "./builder.js";
import { tableName } from "./source.js";

/** In lower case, as PGlite wants it. A payload is `{ "from": a server, "tables": [names], "hints": [numbers] }`. */
export const CHANNEL = "hasmany_changes";

/** A name has at most 63 bytes, of which JSON makes at most 6 each, and a payload must stay under 8,000. */
const NAMES_IN_PAYLOAD = 18;
/** Each takes at most 6 bytes. */
export const HINTS_IN_PAYLOAD = 128;

export function notifySql(from: string, tables: readonly string[], hints: readonly number[]): Sql {
  const payloads: object[] = [];
  for (let at = 0; at < tables.length; at += NAMES_IN_PAYLOAD) {
    payloads.push({ from, tables: tables.slice(at, at + NAMES_IN_PAYLOAD), hints });
  }
  const text = `select pg_notify('${CHANNEL}', payload::text) from json_array_elements($1::json) payload`;
  return { text, values: [JSON.stringify(payloads)] };
}

/**
 * Rows of a write and its table, then the write that Postgres makes of it and that one's table. In place of a write,
 * `partition` leads to a table's parts, and `shown` to the view or the parent table that shows its rows.
 */
export const CONSEQUENCES_SQL = `
  with views(view_id, table_id) as (
    select distinct ev_class, refobjid from pg_depend
      join pg_rewrite rule on rule.oid = objid join pg_class ruled on ruled.oid = ev_class
      where classid = 'pg_rewrite'::regclass and refclassid = 'pg_class'::regclass
        and ev_class >= 16384 and ev_class <> refobjid and relkind <> 'm'
  )
  select verb, source.relname, effect, target.relname from (
    select 'delete', confrelid, case confdeltype when 'c' then 'delete' else 'update' end, conrelid
      from pg_constraint where contype = 'f' and confdeltype in ('c', 'n', 'd')
    union select 'update', confrelid, 'update', conrelid
      from pg_constraint where contype = 'f' and confupdtype in ('c', 'n', 'd')
    union select 'truncate', confrelid, 'truncate', conrelid from pg_constraint where contype = 'f'
    union select verb, view_id, verb, table_id from unnest(array['insert', 'update', 'delete']) verb, views
    union select 'partition', inhparent, '', inhrelid from pg_inherits
    union select 'shown', inhrelid, '', inhparent from pg_inherits
    union select 'shown', table_id, '', view_id from views
  ) links(verb, source_id, effect, target_id)
  join pg_class source on source.oid = source_id join pg_class target on target.oid = target_id
  where source.relkind <> 'I' and target.relkind <> 'I' order by 1, 2, 3, 4`;

/** A migration that makes every write to these tables notify, whoever sends it. It can be run again. */
export function triggersSql(tables: readonly Table[]): string {
  const notify = `create or replace function hasmany_notify() returns trigger language plpgsql as $$
begin
  perform pg_notify('${CHANNEL}', json_build_object('tables', array[tg_table_name])::text);
  return null;
end
$$;`;
  const triggers = [...new Set(tables.map(tableName))].sort().flatMap((name) => [
    `drop trigger if exists hasmany_notify on ${name};`,
    `create trigger hasmany_notify after insert or update or delete or truncate on ${name}
  for each statement execute function hasmany_notify();`,
  ]);
  return [notify, ...triggers].join("\n--> statement-breakpoint\n");
}
