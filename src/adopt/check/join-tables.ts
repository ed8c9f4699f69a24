import type { Catalog } from "../../model/catalog.js";
import { heldColumns, storedIn } from "../../model/hops.js";
import { uniqueBy } from "../../model/lists.js";
import { displayName } from "../structure.js";
import type { Suspicion } from "./finding.js";
import { indexesOf, isKey } from "./indexes.js";
import { associationsOf, linkOf, subjectOf } from "./references.js";
import { from, indexSql, refs, rowsOf } from "./statements.js";
import type { Live } from "./tables.js";

/** Join tables that can hold a pair twice. A join model whose rows say more than the pair may do so on purpose. */
export function checkJoinTables(catalog: Catalog, live: Live): Suspicion[] {
  const joins = associationsOf(catalog).flatMap((association) => {
    const link = linkOf(association);
    if (link?.heldBy !== "join") return [];
    const model = link.toJoin.target;
    const columns = [...new Set([link.toJoin, link.toTarget].flatMap(heldColumns).map(storedIn))];
    const { primaryKey } = model.table;
    const known = [...columns, ...(primaryKey.length === 1 ? primaryKey : [])];
    const table = live(model.table);
    const saysMore = table?.columns.some(
      (column) => !known.some((each) => isKey(column, each)) && !/^(id|(created|updated)_?(at|on))$/i.test(column.name),
    );
    if (table?.kind !== "table" || (saysMore && catalog.models.get(model.name) === model)) return [];
    const isBacked = indexesOf(table).some(
      ({ unique, keys }) => unique && keys.every((key) => columns.some((column) => isKey(key, column))),
    );
    return isBacked ? [] : { subject: subjectOf(association), model, columns, name: displayName(table) };
  });
  return uniqueBy(joins, ({ name }) => name).map(({ subject, model, columns, name }) => {
    const rows = rowsOf(model);
    const pair = refs(rows, columns);
    return {
      severity: "warning",
      kind: "missing-unique-index",
      subject,
      problem: `the join table ${name} has no unique index on (${columns.map(({ sqlName }) => sqlName).join(", ")}), so a race or another program can link a pair twice.`,
      fix: indexSql(rows, "unique index", [pair]),
      fixNeeds: {
        test: `not exists (select from ${from(rows)} where (${pair}) is not null group by ${pair} having count(*) > 1)`,
        otherwise: "Some pairs are there twice already: remove the repeats before you add one.",
      },
      rows,
      shown: columns,
    };
  });
}
