import { type AnyPgColumn, integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const crewRoster = pgTable("crew_roster", {
  id: id(),
  name: text().notNull(),
  trainedById: key().references((): AnyPgColumn => crewRoster.id),
});

export const fleetRegister = pgTable("fleet_register", {
  id: id(),
  name: text().notNull(),
  callSign: text().unique(),
  masterId: key()
    .notNull()
    .references(() => crewRoster.id),
  mechanicId: key().references(() => crewRoster.id),
});

export const lockers = pgTable("lockers", {
  id: id(),
  sailorId: key().unique(),
  label: text().notNull(),
});

export const radioLog = pgTable("radio_log", {
  id: id(),
  sentBy: text(),
  vesselId: integer(),
  body: text().notNull(),
});
