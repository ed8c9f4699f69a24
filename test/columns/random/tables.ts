import { sql } from "drizzle-orm";
import * as pg from "drizzle-orm/pg-core";
import type { Json } from "../../support/api.js";
import { type Counter, isDrizzle1 } from "./kinds.js";
import type { Column, Schema } from "./schemas.js";

export const quote = (name: string) => `"${name}"`;
export const sqlNameOf = (column: Column) => quote(column.sqlName || column.property);
export const qualified = ({ schema = "public", name }: Schema, suffix = "") =>
  `${quote(schema)}.${quote(name + suffix)}`;

export function bareBuilder({ kind, sqlName, dimensions }: Column): Json {
  const builder = kind.build(sqlName);
  if (dimensions < 2) return dimensions ? builder.array() : builder;
  return isDrizzle1 ? builder.array("[][]") : builder.array().array();
}

function builderOf(column: Column, before: Column | undefined, isWholeKey: boolean): Json {
  const { filler, fallback, notNull } = column;
  let builder = bareBuilder(column);
  if (notNull) builder = builder.notNull();
  if (isWholeKey) builder = builder.primaryKey();
  if (filler === "default") return builder.default(fallback);
  if (filler === "defaultFn") return builder.$defaultFn(() => fallback);
  if (filler === "onUpdate") return builder.$onUpdate(() => fallback);
  return filler === "copy" && before ? builder.generatedAlwaysAs(sql.raw(sqlNameOf(before))) : builder;
}

/** Every table also has `n`, which numbers its rows, and `step`, which each update changes. */
export function declare(schema: Schema): { table: Json; view: Json } {
  const { name, columns } = schema;
  const home: Json = schema.schema
    ? pg.pgSchema(schema.schema)
    : { table: pg.pgTable, view: pg.pgView, materializedView: pg.pgMaterializedView };
  const keys = columns.filter((column) => column.isKey);
  const builders = (build: (column: Column, index: number) => Json) => ({
    ...Object.fromEntries(columns.map((column, index) => [column.property, build(column, index)])),
    n: pg.integer().notNull(),
    step: pg.integer(),
  });
  const table = home.table(
    name,
    builders((column, index) => builderOf(column, columns[index - 1], column.isKey && keys.length === 1)),
    (own: Json) => (keys.length > 1 ? [pg.primaryKey({ columns: keys.map((key) => own[key.property]) as Json })] : []),
  );
  const views = {
    declared: () => home.view(`${name} view`, builders(bareBuilder)).existing(),
    selected: () => home.view(`${name} view`).as((query: Json) => query.select().from(table)),
    materialized: () => home.materializedView(`${name} view`).as((query: Json) => query.select().from(table)),
  };
  return { table, view: views[schema.view]() };
}

export const typeOf = (column: Column) => column.kind.sql + "[]".repeat(column.dimensions);

/** `defaults` holds a literal for each column whose default is the database's. */
export function tableDdl(schema: Schema, defaults: ReadonlyMap<Column, string>): string {
  const lines = schema.columns.map((column, index) => {
    const before = schema.columns[index - 1];
    return [
      `${sqlNameOf(column)} ${typeOf(column)}`,
      column.notNull ? "not null" : "",
      defaults.has(column) ? `default ${defaults.get(column)}` : "",
      column.filler === "counter" ? (column.kind as Counter).clause : "",
      column.filler === "copy" && before ? `generated always as (${sqlNameOf(before)}) stored` : "",
    ].join(" ");
  });
  const key = schema.columns.filter((column) => column.isKey).map(sqlNameOf);
  return `create table ${qualified(schema)} (${lines}, n integer not null, step integer, primary key (${key}))`;
}

export function viewDdl(schema: Schema): string {
  const materialized = schema.view === "materialized" ? "materialized" : "";
  return `create ${materialized} view ${qualified(schema, " view")} as select * from ${qualified(schema)}`;
}
