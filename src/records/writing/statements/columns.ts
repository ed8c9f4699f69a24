import type { Association, Catalog, Column, Table } from "../../../model/catalog.js";
import { storedIn } from "../../../model/hops.js";
import { getOrAdd } from "../../../model/lists.js";
import { partsOf } from "../../../model/query.js";
import { storedColumns } from "../../../sql/write/changes.js";

const known = new WeakMap<Catalog, Map<Table, Set<Column>>>();

/** The columns by which a write finds its way from a row to others. It needs no more of a row that no app code sees. */
export function linkColumns(catalog: Catalog, table: Table): Column[] {
  const linking = getOrAdd(known, catalog, () => findLinkColumns(catalog)).get(table);
  return storedColumns(table).filter((column) => linking?.has(column) || table.identity.includes(column));
}

function findLinkColumns({ models }: Catalog): Map<Table, Set<Column>> {
  const found = new Map<Table, Set<Column>>();
  const add = (table: Table, ...columns: (Column | undefined)[]) => {
    for (const column of columns) if (column) getOrAdd(found, table, () => new Set()).add(storedIn(column));
  };
  for (const { table, inheritanceColumn, associations } of models.values()) {
    add(table, inheritanceColumn);
    for (const association of associations.values()) {
      add(table, ...ownerColumnsInScopes(association));
      for (const { hops } of association.paths) {
        for (const [at, hop] of hops.entries()) {
          if (hop.kind !== "join") continue;
          const owner = hops[at - 1]?.target.table ?? table;
          add(owner, ...hop.pairs.map(({ ownerKey }) => ownerKey));
          add(hop.target.table, ...hop.pairs.map(({ targetKey }) => targetKey));
          add(hop.holder === "owner" ? owner : hop.target.table, hop.type?.column);
        }
      }
    }
  }
  return found;
}

/** What `m.owner()` names. Code that runs later may name any column. */
function ownerColumnsInScopes({
  owner: { table },
  paths,
  dependent,
  touch,
  link,
}: Association): (Column | undefined)[] {
  if (!dependent && !touch && link?.heldBy !== "owner") return [];
  const conditions = paths.flatMap(({ hops }) => hops.flatMap(({ scopes }) => scopes.map(({ scope }) => scope())));
  const operands = paths.flatMap(({ order }) =>
    order.flatMap(({ by }) => (by === "picked" ? [] : by.map(({ operand }) => operand))),
  );
  return [...conditions, ...operands].flatMap(partsOf).flatMap((part) => {
    if (part.kind === "sql" || part.kind === "deferred") return [...table.columns.values()];
    return part.kind === "compare" && typeof part.value !== "string" ? [table.columns.get(part.value.ownerColumn)] : [];
  });
}
