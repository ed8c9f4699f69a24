import { createRequire } from "node:module";
import * as orm from "drizzle-orm";

export const isDrizzle1 = "defineRelations" in orm;

const KIT_1 = "drizzle-kit/api-postgres";

// The ES module build of drizzle-kit 0.x fails on its own dynamic requires.
const kit = async (): Promise<typeof import("drizzle-kit/api")> =>
  isDrizzle1 ? import(KIT_1) : createRequire(import.meta.url)("drizzle-kit/api");

/** The SQL with which drizzle-kit creates these tables, enums and views. On 1.0 each table has its own casing. */
export async function ddl(tables: Record<string, unknown>, casing?: "snake_case" | "camelCase") {
  const { generateDrizzleJson, generateMigration } = await kit();
  const snapshot = await generateDrizzleJson(tables, undefined, undefined, casing);
  return (await generateMigration(await generateDrizzleJson({}), snapshot)).join(";\n");
}
