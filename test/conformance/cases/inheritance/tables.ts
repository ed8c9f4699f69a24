import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const studios = pgTable("studios", {
  id: id(),
  name: text().notNull(),
});

export const workers = pgTable("workers", {
  id: id(),
  trade: text(),
  name: text().notNull(),
});

export const instruments = pgTable("instruments", {
  id: id(),
  type: text(),
  name: text().notNull(),
  octaves: integer(),
  studioId: key().references(() => studios.id),
  tunerId: key().references(() => workers.id),
});

export const lessons = pgTable("lessons", {
  id: id(),
  keyboardId: key()
    .notNull()
    .references(() => instruments.id),
  pupil: text().notNull(),
});

export const pipes = pgTable("pipes", {
  id: id(),
  organId: key()
    .notNull()
    .references(() => instruments.id),
  pitch: text().notNull(),
});

export const repairs = pgTable("repairs", {
  id: id(),
  itemType: text().notNull(),
  itemId: key().notNull(),
  fault: text().notNull(),
});
