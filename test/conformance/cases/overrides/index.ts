import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Sailor: tables.crewRoster,
    Vessel: tables.fleetRegister,
    Transmission: tables.radioLog,
    Locker: tables.lockers,
  },
});

const Sailor = app.model("Sailor", (m) => ({
  associations: {
    mentor: m.belongsTo("Sailor", { foreignKey: "trainedById" }),
    trainees: m.hasMany("Sailor", { foreignKey: "trainedById", dependent: "nullify" }),
    commands: m.hasMany("Vessel", { foreignKey: "masterId", dependent: "restrict" }),
    engineRooms: m.hasMany("Vessel", { foreignKey: "mechanicId", dependent: "nullify" }),
    broadcasts: m.hasMany("Transmission", { through: "commands", source: "messages" }),
    locker: m.hasOne("Locker"),
  },
}));

const Vessel = app.model("Vessel", (m) => ({
  associations: {
    skipper: m.belongsTo("Sailor", { foreignKey: "masterId" }),
    engineer: m.belongsTo("Sailor", { foreignKey: "mechanicId" }),
    messages: m.hasMany("Transmission", { foreignKey: "sentBy", primaryKey: "callSign" }),
  },
}));

const Transmission = app.model("Transmission", (m) => ({
  associations: { vessel: m.belongsTo("Vessel", { foreignKey: "sentBy", primaryKey: "callSign" }) },
}));

const Locker = app.model("Locker", (m) => ({
  associations: { sailor: m.belongsTo("Sailor") },
}));

export default app.schema([Sailor, Vessel, Transmission, Locker]);
