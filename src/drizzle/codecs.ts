import type { PgColumn } from "drizzle-orm/pg-core";
import { IS_VERSION_1 } from "./line.js";
import { normalizerOf } from "./version-1-codecs.js";

/** How one value of a column, or one item of its arrays, passes between a driver and app code. */
export interface DriverCodec {
  /** Whether it is a `customType`, and whether that has a `toDriver` or a `fromDriver`. */
  readonly isCustom: boolean;
  readonly transforms: boolean;
  /** Takes a boolean, a number, bytes or parsed JSON where Postgres' type is one of those, and text otherwise. */
  fromDriver(value: unknown): unknown;
  /** May give a `sql` fragment. */
  toDriver(value: unknown): unknown;
}

/** The column of an array's items on 0.x, and how many arrays are around them. */
export function unwrapArrays(column: PgColumn): { item: PgColumn; dimensions: number } {
  const inner: PgColumn | undefined = Reflect.get(column, "baseColumn");
  // On 0.x, `dimensions` is the length of a vector.
  if (!inner) return { item: column, dimensions: IS_VERSION_1 ? Reflect.get(column, "dimensions") : 0 };
  const { item, dimensions } = unwrapArrays(inner);
  return { item, dimensions: dimensions + 1 };
}

export function codecOf(item: PgColumn): DriverCodec {
  const isCustom = item.columnType === "PgCustomColumn";
  const { toDriver, fromDriver } = Reflect.get(item, "config").customTypeParams ?? {};
  // On 1.0 an array's column maps whole arrays.
  const { dimensions } = unwrapArrays(item);
  const mapped = (map: (value: unknown) => unknown) => (value: unknown) => {
    let nested = value;
    for (let depth = 0; depth < dimensions; depth++) nested = [nested];
    nested = map(nested);
    for (let depth = 0; depth < dimensions; depth++) nested = Reflect.get(Object(nested), 0);
    return nested;
  };
  const from = mapped((value) => item.mapFromDriverValue(value));
  const normalize = normalizerOf(item);
  return {
    isCustom,
    transforms: Boolean(toDriver || fromDriver),
    fromDriver: (value) => givenPoint(item, value) ?? from(normalize(value)),
    toDriver: mapped((value) => item.mapToDriverValue(value)),
  };
}

/** PostGIS prints a point as hexadecimal, which is all that Drizzle reads. One that is yet to be stored is still text. */
function givenPoint({ columnType }: PgColumn, value: unknown): unknown {
  if (!columnType.startsWith("PgGeometry")) return undefined;
  const [, x, y] = /point\s*\(\s*(\S+)\s+([^\s)]+)/i.exec(String(value))?.map(Number) ?? [];
  if (x === undefined) return undefined;
  return columnType === "PgGeometryObject" ? { x, y } : [x, y];
}
