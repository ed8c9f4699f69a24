import { pluralize, singularize, underscore } from "inflected";
import { fieldName } from "../names.js";
import { type TableInfo, tableName } from "../structure.js";

/** Any name in snake case: `Wiki::Page` gives `wiki_page`. */
export function wordsOf(text: string, fallback?: string): string {
  return underscore(fieldName(text, fallback));
}

/** The table that a word such as `person` or `BillingPlan` is named after. One in the schema of `near` wins. */
export function tableNamed(tables: readonly TableInfo[], word: string, near: TableInfo): TableInfo | undefined {
  const plural = pluralize(wordsOf(word));
  const isNamed = (text: string) => pluralize(wordsOf(text)) === plural;
  const named = tables.filter((table) => isNamed(table.name));
  return (
    named.find((table) => table.schema === near.schema) ??
    tables.find((table) => !table.visible && isNamed(tableName(table))) ??
    (named.length === 1 ? named[0] : named.find((table) => table.visible))
  );
}

/** Gives the singular of a table's name. Rails' rules make `cach` of `caches`, so a column `cache_id` overrules them. */
export function singularsIn(tables: readonly TableInfo[]): (name: string) => string {
  const stems = tables.flatMap(({ columns }) =>
    columns.flatMap(({ name }) => /^(.+)_id$/.exec(wordsOf(name))?.[1] ?? []),
  );
  const known = new Map(stems.filter((stem) => pluralize(stem) !== stem).map((stem) => [pluralize(stem), stem]));
  return (name) => known.get(wordsOf(name)) ?? singularize(wordsOf(name, "table"));
}
