import type { Casing } from "../columns.js";
import { commonArrayTypes } from "./decoders.js";
import type { Driver } from "./driver.js";
import { line } from "./lines.js";
import { DriverSession } from "./session.js";
import type { DrizzleDatabase } from "./types.js";

export interface DrizzleOptions {
  /** What `db.query` knows when there is no `dbSchema`. */
  readonly tables: object;
  readonly dbSchema?: object;
  readonly casing?: Casing;
}

/** Reads an app's schema once, and gives the function that makes a `db` for it. They must all reach one database. */
export function databaseMaker({ tables, dbSchema, casing }: DrizzleOptions): (driver: Driver) => DrizzleDatabase {
  const shared = {
    relational: line.relational({ ...tables }, dbSchema && { ...dbSchema }),
    arrays: commonArrayTypes(),
  };
  return (driver) => {
    // A dialect caches column names by table name, which two declarations of one table would mix up.
    const dialect = line.dialect(casing);
    const database: unknown = new line.Database(dialect, new DriverSession(driver, dialect, shared), shared.relational);
    return database as DrizzleDatabase;
  };
}
