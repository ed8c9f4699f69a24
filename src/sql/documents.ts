import type { Column, EmbedHop } from "../model/catalog.js";
import { DOCUMENT_POSITION } from "../model/compile/tables.js";
import { quoteName } from "../model/sql-names.js";
import type { ValueType } from "../model/values/value-type.js";
import { literal } from "./builder.js";
import { parsed } from "./parsed.js";
import { PRESENT, type Source } from "./source.js";

/**
 * The documents in a JSON column as a FROM item with typed columns. Anything there but an object is passed over.
 * Where they are `pooled` with those of other owners, a position says whose it is too.
 */
export function documentsSql(hop: EmbedHop, owner: Source, documents: Source, pooled: boolean): () => string {
  const json = `${owner.ref(hop.column)}::jsonb`;
  const items = hop.many ? itemsOf(json) : `jsonb_array_elements(jsonb_build_array(${json}))`;
  const position = `jsonb_build_array(${[...(pooled ? listKey(hop, owner) : []), "position"].join(", ")})`;
  return () => {
    const columns = [...documents.used].map(
      (column) => `${columnSql(column, position)} as ${quoteName(column.sqlName)}`,
    );
    const from = `${items} with ordinality item(document, position) where jsonb_typeof(document) = 'object'`;
    return `lateral (select ${columns.join(", ")} from ${from}) ${documents.alias}`;
  };
}

/** The values that tell one owner's list from every other. */
function listKey({ column }: EmbedHop, owner: Source): string[] {
  const { name, identity } = owner.model.table;
  const key = identity.length > 0 ? identity : [column];
  return [`${literal(`${name}.${column.sqlName}`)}::text`, ...key.map((each) => owner.ref(each))];
}

function itemsOf(json: string): string {
  return `jsonb_array_elements(case when jsonb_typeof(${json}) = 'array' then ${json} end)`;
}

function columnSql(column: Column, position: string): string {
  if (column === PRESENT) return "true";
  if (column.name === DOCUMENT_POSITION) return position;
  return valueSql(`(document->${literal(column.sqlName)})`, column.type);
}

function valueSql(json: string, type: ValueType): string {
  if (type.item) {
    const items = `array(select ${valueSql("value", type.item)} from ${itemsOf(json)})`;
    return `case when jsonb_typeof(${json}) = 'array' then ${items} end`;
  }
  if (type.family === "json") return `nullif(${json}, 'null')`;
  return parsed(`(${json}#>>'{}')`, type);
}
