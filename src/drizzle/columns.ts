import { is, SQL } from "drizzle-orm";
import { toCamelCase, toSnakeCase } from "drizzle-orm/casing";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { DriverCodec } from "./codecs.js";
import { codecOf, unwrapArrays } from "./codecs.js";

export type Casing = "snake_case" | "camelCase" | undefined;

/** What a Drizzle column declares. */
export interface ColumnDescription {
  readonly sqlName: string;
  /** Whether that comes from its property's name. */
  readonly isNamedByKey: boolean;
  /** Its type as written, or that of the items in its `dimensions` arrays. */
  readonly sqlType: string;
  readonly dimensions: number;
  readonly postgresEnum: PostgresEnum | undefined;
  /** The `enum` list of a text column. */
  readonly choices: readonly string[] | undefined;
  readonly notNull: boolean;
  readonly hasDefault: boolean;
  /** GENERATED ALWAYS, so never written. */
  readonly generated: boolean;
  readonly isIdentity: boolean;
  readonly sqlDefault: SQL | undefined;
  /** Undefined where there is none, or where it is SQL. */
  readonly constantDefault: unknown;
  /** Drizzle's `$defaultFn` and `$onUpdate`, as they apply to a new row and to a changed one. Either may give SQL. */
  readonly onCreate: (() => unknown) | undefined;
  readonly onUpdate: (() => unknown) | undefined;
  readonly codec: DriverCodec;
}

/** One object for all the columns of that enum. */
export interface PostgresEnum {
  readonly enumName: string;
  readonly schema: string | undefined;
  readonly enumValues: readonly string[];
}

export function describeColumn(column: PgColumn, casing: Casing): ColumnDescription {
  const { item, dimensions } = unwrapArrays(column);
  const postgresEnum: PostgresEnum | undefined = Reflect.get(item, "enum");
  return {
    sqlName: sqlNameOf(column, casing),
    isNamedByKey: column.keyAsName,
    isIdentity: column.generatedIdentity !== undefined,
    sqlDefault: is(column.default, SQL) ? column.default : undefined,
    sqlType: item.getSQLType(),
    dimensions,
    postgresEnum,
    choices: postgresEnum || !item.enumValues?.length ? undefined : item.enumValues,
    notNull: column.notNull,
    hasDefault: column.hasDefault,
    generated: column.generated !== undefined || column.generatedIdentity?.type === "always",
    constantDefault: is(column.default, SQL) ? undefined : column.default,
    onCreate: column.defaultFn ?? (column.default === undefined ? column.onUpdateFn : undefined),
    onUpdate: column.onUpdateFn,
    codec: codecOf(item),
  };
}

/** Its type as written, with its arrays. */
export function writtenType({ sqlType, dimensions }: ColumnDescription): string {
  return sqlType + "[]".repeat(dimensions);
}

export function sqlNameOf(column: PgColumn, casing: Casing): string {
  return column.keyAsName ? inCasing(column.name, casing) : column.name;
}

export function inCasing(property: string, casing: Casing): string {
  if (!casing) return property;
  return casing === "snake_case" ? toSnakeCase(property) : toCamelCase(property);
}
