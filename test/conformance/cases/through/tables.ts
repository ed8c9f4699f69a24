import { boolean, integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, key } from "../../columns.js";

export const boardsOfReview = pgTable("boards_of_review", {
  id: id(),
  name: text().notNull(),
});

export const networks = pgTable("networks", {
  id: id(),
  name: text().notNull(),
});

export const stations = pgTable("stations", {
  id: id(),
  networkId: key().references(() => networks.id),
  name: text().notNull(),
});

export const shows = pgTable("shows", {
  id: id(),
  stationId: key().references(() => stations.id),
  title: text().notNull(),
  live: boolean().notNull().default(false),
});

export const episodes = pgTable("episodes", {
  id: id(),
  showId: key()
    .notNull()
    .references(() => shows.id),
  number: integer().notNull(),
  title: text().notNull(),
});

export const people = pgTable("people", {
  id: id(),
  name: text().notNull(),
  age: integer(),
});

export const credits = pgTable("credits", {
  id: id(),
  episodeId: key()
    .notNull()
    .references(() => episodes.id),
  personId: key().references(() => people.id),
  billing: integer(),
});

export const mentorships = pgTable("mentorships", {
  id: id(),
  mentorId: key()
    .notNull()
    .references(() => people.id),
  pupilId: key()
    .notNull()
    .references(() => people.id),
});

export const permits = pgTable("permits", {
  id: id(),
  stationId: key()
    .notNull()
    .references(() => stations.id)
    .unique(),
  boardOfReviewId: key()
    .notNull()
    .references(() => boardsOfReview.id),
});
