import { sql } from "drizzle-orm";
import {
  bigint,
  bigserial,
  boolean,
  char,
  customType,
  date,
  doublePrecision,
  inet,
  integer,
  interval,
  json,
  jsonb,
  numeric,
  pgEnum,
  pgTable,
  real,
  smallint,
  text,
  time,
  timestamp,
  uuid,
  varchar,
} from "drizzle-orm/pg-core";
import { citext } from "../../columns.js";

export const freightEnum = pgEnum("freight", ["same-day", "by sea", "air", "2nd class", "特急"]);

export const bytea = customType<{ data: Uint8Array }>({ dataType: () => "bytea" });

export const stageEnum = pgEnum("stage", ["received", "in_review", "approved"]);

export const int4range = customType<{ data: string }>({ dataType: () => "int4range" });

export const batches = pgTable("batches", {
  id: bigserial({ mode: "bigint" }).primaryKey(),
  name: text().notNull(),
});

export const crates = pgTable("crates", {
  id: bigint({ mode: "bigint" }).primaryKey().generatedByDefaultAsIdentity(),
  width: integer().notNull(),
  depth: integer().notNull().default(2),
  area: integer().notNull().generatedAlwaysAs(sql`(width * depth)`),
});

export const parcels = pgTable("parcels", {
  id: bigserial({ mode: "bigint" }).primaryKey(),
  batchId: bigint({ mode: "bigint" }).references(() => batches.id),
  freight: freightEnum(),
  seal: bytea(),
  stages: stageEnum().array(),
  serials: bigint({ mode: "bigint" }).array(),
  fees: numeric().array(),
  scans: timestamp({ withTimezone: true }).array(),
  host: inet(),
  transit: interval(),
  shelves: int4range(),
});

export const samples = pgTable("samples", {
  id: bigserial({ mode: "bigint" }).primaryKey(),
  batchId: bigint({ mode: "bigint" }).references(() => batches.id),
  tray: smallint(),
  cells: integer(),
  ratio: real(),
  mass: doublePrecision(),
  sterile: boolean(),
  atoms: bigint({ mode: "bigint" }),
  price: numeric({ precision: 30, scale: 2 }),
  note: text(),
  code: varchar({ length: 8 }),
  grade: char({ length: 2 }),
  owner: citext(),
  marker: uuid(),
  takenOn: date(),
  opens: time(),
  seenAt: timestamp({ withTimezone: true }),
  loggedAt: timestamp(),
  report: jsonb(),
  raw: json(),
  stage: stageEnum(),
  urgency: integer(),
  channel: text(),
  readings: integer().array(),
  words: text().array(),
});
