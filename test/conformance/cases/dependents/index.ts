import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Landlord: tables.landlords,
    Invoice: tables.invoices,
    Building: tables.buildings,
    Flat: tables.flats,
    Meter: tables.meters,
    Deposit: tables.deposits,
    Lease: tables.leases,
    Inspection: tables.inspections,
    Finding: tables.findings,
    Notice: tables.notices,
    Cleaner: tables.cleaners,
    Round: tables.rounds,
    ParkingBay: tables.parkingBays,
    ParkingPermit: tables.parkingPermits,
    Repair: tables.repairs,
  },
  joinTables: [tables.parkingBaysPermits],
});

const Landlord = app.model("Landlord", (m) => ({
  associations: {
    leases: m.hasMany("Lease", { dependent: "destroy" }),
    buildings: m.hasMany("Building", { dependent: "destroy" }),
    invoices: m.hasMany("Invoice"),
  },
}));

const Invoice = app.model("Invoice", (m) => ({
  associations: { landlord: m.belongsTo("Landlord") },
}));

const Building = app.model("Building", (m) => ({
  associations: {
    landlord: m.belongsTo("Landlord"),
    flats: m.hasMany("Flat", { dependent: "destroy" }),
    inspections: m.hasMany("Inspection", { dependent: "deleteAll" }),
    notices: m.hasMany("Notice", { as: "subject", dependent: "nullify" }),
    rounds: m.hasMany("Round"),
    cleaners: m.hasMany("Cleaner", { through: "rounds", dependent: "destroy" }),
  },
}));

const Flat = app.model("Flat", (m) => ({
  associations: {
    building: m.belongsTo("Building", { counterCache: true }),
    leases: m.hasMany("Lease", { dependent: "restrict" }),
    notices: m.hasMany("Notice", { as: "subject", dependent: "nullify" }),
    meter: m.hasOne("Meter", { dependent: "destroy" }),
  },
}));

const Meter = app.model("Meter", (m) => ({
  associations: { flat: m.belongsTo("Flat", { dependent: "destroy" }) },
}));

const Lease = app.model("Lease", (m) => ({
  associations: {
    landlord: m.belongsTo("Landlord"),
    flat: m.belongsTo("Flat"),
    deposit: m.belongsTo("Deposit", { dependent: "destroy" }),
  },
}));

const Inspection = app.model("Inspection", (m) => ({
  associations: {
    building: m.belongsTo("Building"),
    findings: m.hasMany("Finding", { dependent: "destroy" }),
  },
}));

const Finding = app.model("Finding", (m) => ({
  associations: { inspection: m.belongsTo("Inspection") },
}));

const Notice = app.model("Notice", (m) => ({
  associations: { subject: m.belongsToPolymorphic() },
}));

const Cleaner = app.model("Cleaner", (m) => ({
  associations: { rounds: m.hasMany("Round") },
}));

const Round = app.model("Round", (m) => ({
  associations: {
    building: m.belongsTo("Building"),
    cleaner: m.belongsTo("Cleaner"),
  },
}));

const ParkingBay = app.model("ParkingBay", (m) => ({
  associations: {
    parkingPermits: m.hasAndBelongsToMany("ParkingPermit"),
  },
}));

const ParkingPermit = app.model("ParkingPermit", (m) => ({
  associations: {
    parkingBays: m.hasAndBelongsToMany("ParkingBay"),
  },
}));

const Repair = app.model("Repair", (m) => ({
  associations: {
    cause: m.belongsTo("Repair"),
    followUps: m.hasMany("Repair", { foreignKey: "causeId", dependent: "destroy" }),
  },
}));

export default app.schema([
  Landlord,
  Invoice,
  Building,
  Flat,
  Meter,
  Lease,
  Inspection,
  Finding,
  Notice,
  Cleaner,
  Round,
  ParkingBay,
  ParkingPermit,
  Repair,
]);
