import { bigint, bigserial, customType } from "drizzle-orm/pg-core";

/** Rails' primary key. */
export const id = () => bigserial({ mode: "number" }).primaryKey();
/** Rails' foreign key. */
export const key = () => bigint({ mode: "number" });

export const citext = customType<{ data: string }>({ dataType: () => "citext" });
