import { integer, pgTable, pgView, text, unique, uuid } from "drizzle-orm/pg-core";
import { citext, id, key } from "../../columns.js";

export const countries = pgTable("countries", {
  iso: text().primaryKey(),
  name: text().notNull(),
});

export const flags = pgTable("flags", {
  id: id(),
  targetType: text(),
  targetId: key(),
});

export const guilds = pgTable("guilds", {
  id: uuid().primaryKey().defaultRandom(),
  name: text().notNull(),
});

export const letters = pgTable("letters", {
  id: id(),
  senderHandle: citext(),
  body: text().notNull(),
});

export const lockers = pgTable("lockers", {
  id: id(),
  badgeNumber: key(),
  label: text().notNull(),
});

export const members = pgTable(
  "members",
  {
    id: id(),
    guildId: uuid().references(() => guilds.id),
    countryIso: text().references(() => countries.iso),
    handle: citext().notNull().unique(),
    badge: integer().unique(),
    name: text().notNull(),
  },
  (t) => [unique().on(t.countryIso, t.name)],
);

export const remarks = pgTable("remarks", {
  id: id(),
  subjectType: text(),
  subjectId: text(),
  body: text().notNull(),
});

export const tallies = pgView("tallies", {
  memberId: key(),
  sent: integer(),
}).existing();
