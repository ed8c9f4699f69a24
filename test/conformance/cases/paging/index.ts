import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Club: tables.clubs,
    Runner: tables.runners,
    Result: tables.results,
    Split: tables.splits,
  },
});

const Club = app.model("Club", (m) => ({
  associations: { runners: m.hasMany("Runner") },
}));

const Runner = app.model("Runner", (m) => ({
  associations: {
    club: m.belongsTo("Club"),
    coach: m.belongsTo("Runner"),
    trainees: m.hasMany("Runner"),
    results: m.hasMany("Result"),
    bestResults: m.hasMany("Result", { orderBy: [{ seconds: "ASC" }], limit: 2 }),
    bestResult: m.hasOne("Result", { orderBy: [{ seconds: "ASC" }] }),
  },
}));

const Result = app.model("Result", (m) => ({
  associations: { runner: m.belongsTo("Runner") },
}));

const Split = app.model("Split", () => ({
  defaultScope: { orderBy: [{ chip: "ASC" }, { lap: "ASC" }] },
}));

export default app.schema([Club, Runner, Result, Split]);
