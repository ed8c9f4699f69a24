import * as pgCore from "drizzle-orm/pg-core";
import { IS_VERSION_1 } from "./line.js";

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

type Column = pgCore.PgColumn;

/** The column of an array's items on 0.x, and how many arrays are around them. */
export function unwrapArrays(column: Column): { item: Column; dimensions: number } {
  const inner: Column | undefined = Reflect.get(column, "baseColumn");
  // On 0.x, `dimensions` is the length of a vector.
  if (!inner) return { item: column, dimensions: IS_VERSION_1 ? Reflect.get(column, "dimensions") : 0 };
  const { item, dimensions } = unwrapArrays(inner);
  return { item, dimensions: dimensions + 1 };
}

export function codecOf(item: Column): DriverCodec {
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
  const [from, to] = [
    mapped((value) => item.mapFromDriverValue(value)),
    mapped((value) => item.mapToDriverValue(value)),
  ];
  // On 1.0 a codec does what `mapFromDriverValue` did. The one for JSON is the one that takes text from any driver.
  const normalize = Reflect.get(pgCore, "genericPgCodecs")?.[Reflect.get(item, "codec")]?.normalizeInJson;
  return {
    isCustom,
    transforms: Boolean(toDriver || fromDriver),
    fromDriver: (value) =>
      givenPoint(item, value) ?? from(normalize && typeof value === "string" ? normalize(value) : value),
    toDriver: to,
  };
}

/** PostGIS prints a point as hexadecimal, which is all that Drizzle reads. One that is yet to be stored is still text. */
function givenPoint({ columnType }: Column, value: unknown): unknown {
  if (!columnType.startsWith("PgGeometry")) return undefined;
  const [, x, y] = /point\s*\(\s*(\S+)\s+([^\s)]+)/i.exec(String(value))?.map(Number) ?? [];
  if (x === undefined) return undefined;
  return columnType === "PgGeometryObject" ? { x, y } : [x, y];
}
