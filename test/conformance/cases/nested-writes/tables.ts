import { sql } from "drizzle-orm";
import { integer, pgTable, text, timestamp, unique } from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const guides = pgTable("guides", {
  id: id(),
  email: text().notNull().unique(),
  name: text().notNull(),
  phone: text(),
});

export const trips = pgTable("trips", {
  id: id(),
  guideId: key().references(() => guides.id),
  title: text().notNull(),
  seats: integer(),
});

export const bags = pgTable("bags", {
  id: id(),
  tripId: key().references(() => trips.id),
  code: text().notNull().unique(),
  kilos: integer(),
});

export const hikers = pgTable("hikers", {
  id: id(),
  name: text().notNull(),
});

export const bookings = pgTable("bookings", {
  id: id(),
  tripId: key()
    .notNull()
    .references(() => trips.id),
  hikerId: key()
    .notNull()
    .references(() => hikers.id),
  nights: integer().array().notNull().default(sql`'{}'::integer[]`),
  diets: text().array().notNull().default(sql`'{}'::text[]`),
  createdAt: timestamp().notNull(),
  updatedAt: timestamp().notNull(),
});

export const journals = pgTable("journals", {
  id: id(),
  tripId: key()
    .references(() => trips.id)
    .unique(),
  heading: text().notNull(),
});

export const pictures = pgTable("pictures", {
  id: id(),
  tripId: key()
    .notNull()
    .references(() => trips.id),
  kind: integer().notNull(),
  file: text().notNull(),
});

export const quotes = pgTable("quotes", {
  id: id(),
  price: integer().notNull(),
  lockVersion: integer().notNull().default(0),
  createdAt: timestamp().notNull(),
  updatedAt: timestamp().notNull(),
});

export const stops = pgTable(
  "stops",
  {
    id: id(),
    tripId: key()
      .notNull()
      .references(() => trips.id),
    place: text().notNull(),
  },
  (t) => [unique().on(t.tripId, t.place)],
);

export const visas = pgTable("visas", {
  id: id(),
  tripId: key()
    .notNull()
    .references(() => trips.id)
    .unique(),
  number: text().notNull(),
});
