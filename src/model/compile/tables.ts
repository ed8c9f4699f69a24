import { getTableColumns, getViewSelectedFields, is, SQL } from "drizzle-orm";
import {
  getMaterializedViewConfig,
  getTableConfig,
  getViewConfig,
  PgColumn,
  PgMaterializedView,
  PgTable,
  PgView,
} from "drizzle-orm/pg-core";
import type { Column, Table } from "../catalog.js";
import type { Table as DrizzleTable } from "../declare/typing.js";
import { uniqueBy } from "../lists.js";
import { Mistaken } from "../mistakes.js";
import { JSONB, opaqueType, TEXT } from "../values/builtins.js";
import type { ValueType } from "../values/value-type.js";
import { type Build, columnNamed, columnsNamed } from "./build.js";
import { declaredEnum, sqlNameOf, typeOf } from "./columns.js";

/** The column that tells embedded documents apart, and sorts them as they are stored. */
export const DOCUMENT_POSITION = "hasmany.position";

export function isTable(value: unknown): value is DrizzleTable {
  return is(value, PgTable) || is(value, PgView) || is(value, PgMaterializedView);
}

/** Reads a Drizzle table or view, with the enums and primary key that the model `name` declares for it. */
export function readTable(build: Build, name: string, drizzle: DrizzleTable, isDocument = false): Table {
  const config = is(drizzle, PgTable) ? getTableConfig(drizzle) : undefined;
  const relation = config ? "table" : "view";
  const kind = isDocument ? "document" : relation;
  const columns = readColumns(build, name, drizzle);
  const slots = [...columns.values()];
  const matching = (listed: readonly object[]) =>
    listed.flatMap((each) => slots.find((slot) => "name" in each && slot.drizzle?.name === each.name) ?? []);
  const uniqueIndexes = (config?.indexes ?? []).map((index) => index.config).filter((index) => index.unique);
  const plainIndexes = uniqueIndexes.filter((index) => !index.where && !index.columns.some((each) => is(each, SQL)));

  const table: Table = {
    kind,
    ...sqlLocation(drizzle),
    drizzle,
    columns,
    slots,
    primaryKey: [],
    identity: [],
    uniqueKeys: [],
    keysWithNulls: [],
    hasSpecialUniqueIndex: plainIndexes.length < uniqueIndexes.length,
    references: (config?.foreignKeys ?? []).map((key) => {
      const { columns: own, foreignTable, foreignColumns } = key.reference();
      return { columns: matching(own), table: foreignTable, foreignColumns };
    }),
  };
  for (const column of Object.keys(build.app.enums?.[name] ?? {})) {
    build.mistakes.check(`${name}.${column}`, () => columnNamed({ name, table }, column));
  }

  const inline = slots.filter((slot) => config && slot.drizzle?.primary);
  const ownKey = inline.length > 0 ? inline : matching(config?.primaryKeys[0]?.columns ?? []);
  const declaredKey = build.mistakes.check(name, () =>
    columnsNamed({ name, table }, build.declared({ name }).primaryKey),
  );
  const primaryKey = declaredKey?.length ? declaredKey : ownKey;
  const uniqueKeys = [
    primaryKey,
    ownKey,
    ...slots.filter((slot) => config && slot.drizzle?.isUnique).map((slot) => [slot]),
    ...(config?.uniqueConstraints ?? []).map((constraint) => matching(constraint.columns)),
    ...plainIndexes.map((index) => matching(index.columns)),
  ].filter((key) => key.length > 0);
  const keysWithNulls = [
    ...slots.filter((slot) => config && slot.drizzle?.uniqueType === "not distinct").map((slot) => [slot]),
    ...(config?.uniqueConstraints ?? []).filter((each) => each.nullsNotDistinct).map((each) => matching(each.columns)),
  ].filter((key) => key.some((column) => !column.notNull && !primaryKey.includes(column)));

  return {
    ...table,
    primaryKey: isDocument ? [] : primaryKey,
    identity: primaryKey.length > 0 && !isDocument ? primaryKey : systemColumns(kind, slots),
    uniqueKeys: isDocument ? [] : uniqueBy(uniqueKeys, (key) => String(key.map((column) => column.index).sort())),
    keysWithNulls: isDocument ? [] : keysWithNulls,
  };
}

export function sqlLocation(drizzle: DrizzleTable): Pick<Table, "schema" | "name"> {
  const { schema, name } = configOf(drizzle);
  return { schema, name };
}

function configOf(drizzle: DrizzleTable) {
  if (is(drizzle, PgTable)) return getTableConfig(drizzle);
  return is(drizzle, PgView) ? getViewConfig(drizzle) : getMaterializedViewConfig(drizzle);
}

function readColumns(build: Build, model: string, drizzle: DrizzleTable): Map<string, Column> {
  const declared = is(drizzle, PgTable) ? getTableColumns(drizzle) : getViewSelectedFields(drizzle);
  const columns = new Map<string, Column>();
  for (const [name, source] of Object.entries(declared)) {
    const column = build.mistakes.check(`${model}.${name}`, (): Omit<Column, "name" | "index"> => {
      if (is(source, SQL.Aliased)) {
        return {
          sqlName: source.fieldAlias,
          type: opaqueType(TEXT.sql),
          notNull: false,
          hasDefault: false,
          generated: true,
        };
      }
      if (!is(source, PgColumn)) throw new Mistaken("this is no column.", "Declare the view with its columns.");
      const values = build.app.enums?.[model]?.[name];
      return {
        sqlName: sqlNameOf(source, build.app.casing),
        type: values ? declaredEnum(typeOf(source), model, name, values) : typeOf(source),
        notNull: source.notNull,
        hasDefault: source.hasDefault,
        generated: source.generated !== undefined || source.generatedIdentity?.type === "always",
        drizzle: source,
      };
    });
    if (column) columns.set(name, { ...column, name, index: columns.size });
  }
  return columns;
}

/** Adds the columns that tell apart the rows of something with no key. */
function systemColumns(kind: Table["kind"], slots: Column[]): Column[] {
  const types: Record<Table["kind"], Record<string, ValueType>> = {
    table: { tableoid: opaqueType("oid"), ctid: opaqueType("tid") },
    document: { [DOCUMENT_POSITION]: JSONB },
    view: {},
  };
  return Object.entries(types[kind]).map(([name, type]) => {
    const column = { name, sqlName: name, index: slots.length, type, notNull: true, hasDefault: true, generated: true };
    slots.push(column);
    return column;
  });
}
