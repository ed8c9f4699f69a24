import { boolean, integer, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const depots = pgTable("depots", {
  id: id(),
  name: text().notNull(),
});

export const letters = pgTable("letters", {
  id: id(),
  addressee: text().notNull(),
});

export const pallets = pgTable("pallets", {
  id: id(),
  crates: integer().notNull(),
});

export const parcels = pgTable("parcels", {
  id: id(),
  bulk: integer(),
  contents: text().notNull(),
});

export const shipments = pgTable("shipments", {
  id: id(),
  depotId: key().references(() => depots.id),
  payloadType: text().notNull(),
  payloadId: key().notNull(),
  code: text().notNull(),
  stage: integer().notNull().default(7),
  service: text(),
  zone: text(),
  priority: integer().notNull().default(0),
  archived: boolean().notNull(),
  updatedAt: timestamp().notNull(),
});

export const scans = pgTable("scans", {
  id: id(),
  shipmentId: key()
    .notNull()
    .references(() => shipments.id),
  gate: text().notNull(),
});
