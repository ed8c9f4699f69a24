import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Studio: tables.studios,
    Worker: tables.workers,
    Instrument: tables.instruments,
    Pipe: tables.pipes,
    Lesson: tables.lessons,
    Repair: tables.repairs,
  },
  subtypes: {
    Tuner: "Worker",
    Drum: "Instrument",
    Keyboard: "Instrument",
    Piano: "Keyboard",
    Organ: "Keyboard",
  },
});

const Studio = app.model("Studio", (m) => ({
  associations: {
    instruments: m.hasMany("Instrument"),
    keyboards: m.hasMany("Keyboard"),
    pianos: m.hasMany("Piano"),
    tuners: m.hasMany("Tuner", { through: "pianos" }),
    repairs: m.hasMany("Repair", { as: "item" }),
  },
}));

const Worker = app.model("Worker", () => ({
  inheritanceColumn: "trade",
}));

const Tuner = app.model("Tuner", (m) => ({
  associations: { pianos: m.hasMany("Piano") },
}));

const Instrument = app.model("Instrument", (m) => ({
  associations: {
    studio: m.belongsTo("Studio"),
    repairs: m.hasMany("Repair", { as: "item", dependent: "destroy" }),
  },
  validates: { name: { presence: true } },
}));

const Keyboard = app.model("Keyboard", (m) => ({
  associations: { lessons: m.hasMany("Lesson", { dependent: "destroy" }) },
}));

const Piano = app.model("Piano", (m) => ({
  associations: { tuner: m.belongsTo("Tuner") },
  validates: { octaves: { presence: true } },
}));

const Organ = app.model("Organ", (m) => ({
  associations: { pipes: m.hasMany("Pipe", { dependent: "destroy" }) },
}));

const Pipe = app.model("Pipe", (m) => ({
  associations: { organ: m.belongsTo("Organ") },
}));

const Lesson = app.model("Lesson", (m) => ({
  associations: { keyboard: m.belongsTo("Keyboard") },
}));

const Repair = app.model("Repair", (m) => ({
  associations: { item: m.belongsToPolymorphic() },
}));

export default app.schema([Studio, Worker, Tuner, Instrument, Keyboard, Piano, Organ, Pipe, Lesson, Repair]);
