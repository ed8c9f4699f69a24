// Compiled on both lines of Drizzle, never run. Drizzle's own row types say what is right.
import { sql } from "drizzle-orm";
import * as pg from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expectTypeOf } from "vitest";

const mood = pg.pgEnum("mood", ["glad", "sad"]);
const point = pg.customType<{ data: { x: number }; driverData: string }>({ dataType: () => "point" });
const columns = () => ({
  id: pg.integer().primaryKey().generatedAlwaysAsIdentity(),
  big: pg.bigint({ mode: "bigint" }).notNull(),
  day: pg.date({ mode: "date" }),
  size: pg.text({ enum: ["s", "m"] }).notNull(),
  words: pg.text().array().notNull(),
  moods: mood().array(),
  brands: pg.text().$type<"a" | "b">().array(),
  settings: pg.jsonb().$type<{ dark: boolean }>().notNull(),
  place: point(),
});
const things = pg.pgTable("things", columns());
const app = defineApp({
  tables: {
    Thing: things,
    Listed: pg.pgView("listed", columns()).existing(),
    Picked: pg.pgMaterializedView("picked").as((query) => query.select({ words: things.words }).from(things)),
  },
  documents: { Part: columns() },
});

export const rows = app.seed(async ({ records }) => {
  expectTypeOf(await records.Thing.list()).toEqualTypeOf<(typeof things.$inferSelect)[]>();
  expectTypeOf(await records.Listed.list()).toEqualTypeOf<(typeof things.$inferSelect)[]>();
  expectTypeOf(await records.Part.list()).toEqualTypeOf<(typeof things.$inferSelect)[]>();
  expectTypeOf(await records.Picked.list()).toEqualTypeOf<{ words: string[] }[]>();
});

export const filters = app.seed(({ records }) => [
  records.Thing.list({ where: { moods: { overlaps: ["glad"] }, SQL: (t) => sql`${t.big} > 0 and ${t} is not null` } }),
  records.Part.list({ where: { SQL: (t) => sql`${t.size} = 's'` } }),
  // @ts-expect-error
  records.Thing.list({ where: { moods: { overlaps: ["angry"] } } }),
  // @ts-expect-error
  records.Thing.create({ words: "one" }),
  // @ts-expect-error
  records.Part.list({ where: { SQL: (t) => sql`${t.szie}` } }),
]);

// @ts-expect-error
defineApp({ tables: {}, documents: { Part: { size: "text" } } });
