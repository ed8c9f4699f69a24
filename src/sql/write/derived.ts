import type { Derivation } from "../../model/catalog.js";
import { quoteName } from "../../model/sql-names.js";
import { JSONB, TEXT } from "../../model/values/builtins.js";
import { asKey, batchSql, batchValues } from "../batch.js";
import { literal, type Sql } from "../builder.js";
import { tableName } from "../source.js";

/** A derived value, and what its base column holds so far. */
interface Given {
  readonly value: string | null;
  readonly base: string | null;
}

/** For each value, in order: what the base column must hold for it. Postgres edits the JSON, so no digit is lost. */
export function baseValuesSql(derived: Derivation, rows: readonly Given[]): Sql {
  const columns = [
    { ...(derived.kind === "json" ? { type: TEXT } : asKey(derived.table, derived.label)), sqlName: "value" },
    { sqlName: "base", type: derived.kind === "json" ? JSONB : TEXT },
  ] as const;
  const result =
    derived.kind === "json"
      ? withPath("given.base", derived.path)
      : `(select ${quoteName(derived.key.sqlName)} from ${tableName(derived.table)} lookup where lookup.${quoteName(derived.label.sqlName)} = given.value limit 1)`;
  const text = `select ${result} from ${batchSql("given", columns)} order by "#row"`;
  return { text, values: batchValues(rows, columns, (row, { sqlName }) => row[sqlName]) };
}

function withPath(json: string, [key, ...rest]: readonly string[]): string {
  // An integer key is stored as a number, as Rails would store it.
  if (key === undefined) {
    return "case when given.value ~ '^(0|-?[1-9][0-9]*)$' then given.value::jsonb else to_jsonb(given.value) end";
  }
  const object = `case when jsonb_typeof(${json}) = 'object' then ${json} else '{}' end`;
  return `(${object} || jsonb_build_object(${literal(key)}, ${withPath(`${json}->${literal(key)}`, rest)}))`;
}
