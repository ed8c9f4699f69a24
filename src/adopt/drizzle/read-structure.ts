import { getTableColumns, getViewSelectedFields, is, SQL } from "drizzle-orm";
import { getTableConfig, PgArray, PgColumn, PgEnumColumn, PgTable } from "drizzle-orm/pg-core";
import { locationOf } from "../../drizzle/tables.js";
import type { Table } from "../../model/declare/typing.js";
import type { ColumnInfo, IndexInfo, TableInfo } from "../structure.js";

/** Drizzle tables and views, described as those of a database are. */
export function readDrizzleStructure(sources: Iterable<Table>): Map<Table, TableInfo> {
  const tables = new Map([...sources].map((source) => [source, describe(source)]));
  for (const [source, table] of tables) {
    for (const key of is(source, PgTable) ? getTableConfig(source).foreignKeys : []) {
      const { columns, foreignTable, foreignColumns } = key.reference();
      const target = tables.get(foreignTable);
      if (!target) continue;
      table.foreignKeys.push({
        columns: columnsIn(table, columns),
        target,
        targetColumns: columnsIn(target, foreignColumns),
      });
    }
  }
  return tables;
}

/** Drizzle copies a column for each use of it, so they are matched by name. */
export function columnsIn(table: Pick<TableInfo, "columns">, listed: readonly object[]): ColumnInfo[] {
  return listed.flatMap((each) => table.columns.find(({ name }) => "name" in each && name === each.name) ?? []);
}

function describe(source: Table): TableInfo {
  const { schema = "public", name } = locationOf(source);
  const config = is(source, PgTable) ? getTableConfig(source) : undefined;
  const fields = is(source, PgTable) ? getTableColumns(source) : getViewSelectedFields(source);
  const columns = Object.entries(fields).flatMap(([key, field]) => (is(field, PgColumn) ? columnOf(key, field) : []));
  const own = config?.columns ?? [];
  const unique = (listed: readonly object[]): IndexInfo => ({
    name: "",
    unique: true,
    isConstraint: true,
    keys: columnsIn({ columns }, listed),
  });
  const plainIndexes = (config?.indexes ?? [])
    .map((index) => index.config)
    .filter((index) => !index.where && !index.columns.some((key) => is(key, SQL)));
  return {
    kind: config ? "table" : "view",
    schema,
    name,
    visible: schema === "public",
    columns,
    primaryKey: columnsIn({ columns }, config?.primaryKeys[0]?.columns ?? own.filter(({ primary }) => primary)),
    indexes: [
      ...own.filter(({ isUnique }) => isUnique).map((column) => unique([column])),
      ...(config?.uniqueConstraints ?? []).map((constraint) => unique(constraint.columns)),
      ...plainIndexes.map((index) => ({ ...unique(index.columns), unique: index.unique, isConstraint: false })),
    ],
    foreignKeys: [],
  };
}

function columnOf(property: string, column: PgColumn): ColumnInfo {
  const labels = is(column, PgEnumColumn) ? column.enumValues : undefined;
  return {
    name: column.name,
    property,
    type: column.getSQLType(),
    dimensions: is(column, PgArray) ? 1 : 0,
    notNull: column.notNull,
    enum: labels && { schema: "public", name: column.getSQLType(), labels },
  };
}
