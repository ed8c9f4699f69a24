import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const landlords = pgTable("landlords", {
  id: id(),
  name: text().notNull(),
});

export const buildings = pgTable("buildings", {
  id: id(),
  landlordId: key().references(() => landlords.id),
  name: text().notNull(),
  flatsCount: integer().notNull().default(0),
});

export const cleaners = pgTable("cleaners", {
  id: id(),
  name: text().notNull(),
});

export const deposits = pgTable("deposits", {
  id: id(),
  amount: integer().notNull(),
});

export const findings = pgTable("findings", {
  id: id(),
  inspectionId: key().notNull(),
  remark: text().notNull(),
});

export const flats = pgTable("flats", {
  id: id(),
  buildingId: key()
    .notNull()
    .references(() => buildings.id),
  door: text().notNull(),
});

export const inspections = pgTable("inspections", {
  id: id(),
  buildingId: key()
    .notNull()
    .references(() => buildings.id),
  year: integer().notNull(),
});

export const invoices = pgTable("invoices", {
  id: id(),
  landlordId: key()
    .notNull()
    .references(() => landlords.id),
  amount: integer().notNull(),
});

export const leases = pgTable("leases", {
  id: id(),
  landlordId: key()
    .notNull()
    .references(() => landlords.id),
  flatId: key().notNull(),
  depositId: key().references(() => deposits.id),
  tenant: text().notNull(),
});

export const meters = pgTable("meters", {
  id: id(),
  flatId: key().notNull().unique(),
  serial: text().notNull(),
});

export const notices = pgTable("notices", {
  id: id(),
  subjectType: text(),
  subjectId: key(),
  body: text().notNull(),
});

export const parkingBays = pgTable("parking_bays", {
  id: id(),
  label: text().notNull(),
});

export const parkingPermits = pgTable("parking_permits", {
  id: id(),
  plate: text().notNull(),
});

export const parkingBaysPermits = pgTable("parking_bays_permits", {
  parkingBayId: key()
    .notNull()
    .references(() => parkingBays.id),
  parkingPermitId: key()
    .notNull()
    .references(() => parkingPermits.id),
});

export const repairs = pgTable("repairs", {
  id: id(),
  causeId: key(),
  summary: text().notNull(),
});

export const rounds = pgTable("rounds", {
  id: id(),
  buildingId: key()
    .notNull()
    .references(() => buildings.id),
  cleanerId: key()
    .notNull()
    .references(() => cleaners.id),
});
