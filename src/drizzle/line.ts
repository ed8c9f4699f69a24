import * as pgCore from "drizzle-orm/pg-core";

/** Whether the app has Drizzle 1.0, where an array is a column's `dimensions` and no column of its own. */
export const IS_VERSION_1: boolean = !("PgArray" in pgCore);
