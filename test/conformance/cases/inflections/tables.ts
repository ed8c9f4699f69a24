import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const analyses = pgTable("analyses", {
  id: id(),
  sampleType: text().notNull(),
  sampleId: key().notNull(),
  verdict: text().notNull(),
});

export const caves = pgTable("caves", {
  id: id(),
  name: text().notNull(),
  fungiCount: integer().notNull().default(0),
});

export const cavesPeople = pgTable("caves_people", {
  caveId: key().notNull(),
  personId: key().notNull(),
});

export const fungi = pgTable("fungi", {
  id: id(),
  caveId: key().notNull(),
  speciesId: key(),
  spot: text().notNull(),
});

export const gear = pgTable("gear", {
  id: id(),
  personId: key(),
  name: text().notNull(),
  grams: integer(),
});

export const people = pgTable("people", {
  id: id(),
  name: text().notNull(),
  gearCount: integer().notNull().default(0),
});

export const pointsOfEntry = pgTable("points_of_entry", {
  id: id(),
  caveId: key().notNull(),
  name: text().notNull(),
});

export const species = pgTable("species", {
  id: id(),
  name: text().notNull().unique(),
});
