import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Cave: tables.caves,
    Person: tables.people,
    Species: tables.species,
    Fungus: tables.fungi,
    PointOfEntry: tables.pointsOfEntry,
    Gear: tables.gear,
    Analysis: tables.analyses,
  },
  joinTables: [tables.cavesPeople],
  inflections: {
    irregular: { cave: "caves", fungus: "fungi", point_of_entry: "points_of_entry" },
    uncountable: ["gear"],
  },
});

const Cave = app.model("Cave", (m) => ({
  associations: {
    fungi: m.hasMany("Fungus", { dependent: "destroy" }),
    species: m.hasMany("Species", { through: "fungi" }),
    pointsOfEntry: m.hasMany("PointOfEntry", { dependent: "destroy" }),
    people: m.hasAndBelongsToMany("Person"),
    gear: m.hasMany("Gear", { through: "people" }),
  },
}));

const Person = app.model("Person", (m) => ({
  associations: {
    gear: m.hasMany("Gear"),
    caves: m.hasAndBelongsToMany("Cave"),
  },
}));

const Species = app.model("Species", (m) => ({
  associations: {
    fungi: m.hasMany("Fungus"),
    caves: m.hasMany("Cave", { through: "fungi" }),
  },
}));

const Fungus = app.model("Fungus", (m) => ({
  associations: {
    cave: m.belongsTo("Cave", { counterCache: true }),
    species: m.belongsTo("Species"),
    analyses: m.hasMany("Analysis", { as: "sample", dependent: "destroy" }),
  },
}));

const PointOfEntry = app.model("PointOfEntry", (m) => ({
  associations: {
    cave: m.belongsTo("Cave"),
    analyses: m.hasMany("Analysis", { as: "sample", dependent: "destroy" }),
  },
}));

const Gear = app.model("Gear", (m) => ({
  associations: {
    person: m.belongsTo("Person", { counterCache: true }),
    analyses: m.hasMany("Analysis", { as: "sample", dependent: "destroy" }),
  },
}));

const Analysis = app.model("Analysis", (m) => ({
  associations: { sample: m.belongsToPolymorphic() },
}));

export default app.schema([Cave, Person, Species, Fungus, PointOfEntry, Gear, Analysis]);
