import type { Catalog, Column } from "../../model/catalog.js";
import { storedIn } from "../../model/hops.js";
import { uniqueBy } from "../../model/lists.js";
import { displayName, type IndexInfo, type TableInfo } from "../structure.js";
import type { Suspicion } from "./finding.js";
import { referencesOf } from "./references.js";
import { indexSql, rowsOf } from "./statements.js";
import type { Live } from "./tables.js";

/** Foreign keys and polymorphic pairs that no index starts with. */
export function checkIndexes(catalog: Catalog, live: Live): Suspicion[] {
  const references = referencesOf(catalog).sort((a, b) => Number(!a.hop.type) - Number(!b.hop.type));
  return uniqueBy(references, ({ place }) => place).flatMap(({ subject, holder, columns, hop }): Suspicion[] => {
    const table = live(holder.table);
    const type = hop.type && storedIn(hop.type.column);
    const serves = (index: IndexInfo) => {
      const leading = index.keys.filter((key) => !type || !isKey(key, type)).slice(0, columns.length);
      return coversEveryKey(index) && columns.every((column) => leading.some((key) => isKey(key, column)));
    };
    if (table?.kind !== "table" || indexesOf(table).some(serves)) return [];
    const rows = rowsOf(holder);
    const keys = type ? [type, ...columns] : columns;
    const names = keys.map(({ sqlName }) => sqlName).join(", ");
    const problem = `no index on ${displayName(table)} starts with (${names}), so finding a parent's rows reads them all.`;
    const fix = indexSql(
      rows,
      "index",
      keys.map((column) => rows.ref(column)),
    );
    return [{ severity: "warning", kind: "missing-index", subject, problem, fix, rows, shown: keys }];
  });
}

export function indexesOf({ primaryKey, indexes }: TableInfo): readonly IndexInfo[] {
  return primaryKey.length > 0
    ? [{ name: "", unique: true, isConstraint: true, keys: primaryKey }, ...indexes]
    : indexes;
}

/** Whether an index leaves out no rows but those with a NULL. */
export function coversEveryKey({ where }: IndexInfo): boolean {
  return where === undefined || where.split(" AND ").every((part) => /^\S+ IS NOT NULL$/.test(part));
}

/** Whether a key of an index is the column or, for one inside JSON, the expression that reads it. */
export function isKey(key: IndexInfo["keys"][number], { sqlName, derived }: Column): boolean {
  if (typeof key !== "string") return key.name === sqlName;
  return derived?.kind === "json" && [derived.base.sqlName, ...derived.path].every((part) => key.includes(part));
}
