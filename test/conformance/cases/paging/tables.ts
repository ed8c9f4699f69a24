import {
  type AnyPgColumn,
  doublePrecision,
  integer,
  numeric,
  pgTable,
  primaryKey,
  text,
  timestamp,
} from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const clubs = pgTable("clubs", {
  id: id(),
  name: text().notNull(),
});

export const runners = pgTable("runners", {
  id: id(),
  clubId: key().references(() => clubs.id),
  coachId: key().references((): AnyPgColumn => runners.id),
  name: text().notNull(),
  motto: text(),
  rating: integer(),
  joinedAt: timestamp(),
});

export const results = pgTable("results", {
  id: id(),
  runnerId: key()
    .notNull()
    .references(() => runners.id),
  seconds: integer(),
  prize: numeric({ precision: 8, scale: 2 }),
  pace: doublePrecision(),
});

export const splits = pgTable(
  "splits",
  {
    chip: key().notNull(),
    lap: integer().notNull(),
    crossedAt: timestamp({ withTimezone: true }).notNull(),
    label: text().notNull(),
  },
  (t) => [primaryKey({ columns: [t.chip, t.lap] })],
);
