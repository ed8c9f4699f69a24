import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Network: tables.networks,
    BoardOfReview: tables.boardsOfReview,
    Station: tables.stations,
    Permit: tables.permits,
    Show: tables.shows,
    Episode: tables.episodes,
    Credit: tables.credits,
    Person: tables.people,
    Mentorship: tables.mentorships,
  },
  inflections: {
    irregular: { board_of_review: "boards_of_review" },
  },
});

const Network = app.model("Network", (m) => ({
  associations: {
    stations: m.hasMany("Station"),
    shows: m.hasMany("Show", { through: "stations" }),
    episodes: m.hasMany("Episode", { through: "shows" }),
    credits: m.hasMany("Credit", { through: "episodes" }),
    people: m.hasMany("Person", { through: "credits" }),
    boardsOfReview: m.hasMany("BoardOfReview", { through: "stations" }),
    liveShows: m.hasMany("Show", { through: "stations", source: "shows", where: { live: { eq: true } } }),
    liveEpisodes: m.hasMany("Episode", { through: "liveShows", source: "episodes" }),
  },
}));

const BoardOfReview = app.model("BoardOfReview", (m) => ({
  associations: {
    permits: m.hasMany("Permit"),
    stations: m.hasMany("Station", { through: "permits" }),
  },
}));

const Station = app.model("Station", (m) => ({
  associations: {
    network: m.belongsTo("Network"),
    shows: m.hasMany("Show"),
    latestEpisodes: m.hasMany("Episode", { through: "shows" }),
    permit: m.hasOne("Permit"),
    boardOfReview: m.hasOne("BoardOfReview", { through: "permit" }),
  },
}));

const Permit = app.model("Permit", (m) => ({
  associations: {
    station: m.belongsTo("Station"),
    boardOfReview: m.belongsTo("BoardOfReview"),
  },
}));

const Show = app.model("Show", (m) => ({
  associations: {
    station: m.belongsTo("Station"),
    episodes: m.hasMany("Episode", { orderBy: [{ number: "DESC" }] }),
    performers: m.hasMany("Person", { through: "episodes" }),
    latestEpisode: m.hasOne("Episode", { orderBy: [{ number: "DESC" }] }),
    latestPerformers: m.hasMany("Person", { through: "latestEpisode", source: "performers" }),
  },
}));

const Episode = app.model("Episode", (m) => ({
  associations: {
    show: m.belongsTo("Show"),
    station: m.hasOne("Station", { through: "show" }),
    network: m.hasOne("Network", { through: "station" }),
    siblings: m.hasMany("Episode", { through: "show", source: "episodes" }),
    credits: m.hasMany("Credit", { orderBy: [{ billing: "ASC" }] }),
    performers: m.hasMany("Person", { through: "credits", source: "person" }),
    performersByAge: m.hasMany("Person", { through: "credits", source: "person", orderBy: [{ age: "ASC" }] }),
  },
}));

const Credit = app.model("Credit", (m) => ({
  associations: {
    episode: m.belongsTo("Episode"),
    person: m.belongsTo("Person"),
  },
}));

const Person = app.model("Person", (m) => ({
  associations: {
    credits: m.hasMany("Credit"),
    episodes: m.hasMany("Episode", { through: "credits" }),
    shows: m.hasMany("Show", { through: "episodes" }),
    mentorships: m.hasMany("Mentorship", { foreignKey: "mentorId" }),
    pupils: m.hasMany("Person", { through: "mentorships" }),
    apprenticeships: m.hasMany("Mentorship", { foreignKey: "pupilId" }),
    mentors: m.hasMany("Person", { through: "apprenticeships" }),
    grandPupils: m.hasMany("Person", { through: "pupils", source: "pupils" }),
  },
}));

const Mentorship = app.model("Mentorship", (m) => ({
  associations: {
    mentor: m.belongsTo("Person"),
    pupil: m.belongsTo("Person"),
  },
}));

export default app.schema([Network, BoardOfReview, Station, Permit, Show, Episode, Credit, Person, Mentorship]);
