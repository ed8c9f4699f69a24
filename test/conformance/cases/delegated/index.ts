import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Depot: tables.depots,
    Shipment: tables.shipments,
    Parcel: tables.parcels,
    Letter: tables.letters,
    Pallet: tables.pallets,
    Scan: tables.scans,
  },
  enums: {
    Shipment: {
      stage: { booked: 7, in_transit: 3, handed_over: 0 },
      service: { economy: "surface", next_day: "air", same_day: "bike" },
    },
    Parcel: {
      bulk: ["small", "medium", "extra_large"],
    },
  },
});

const Depot = app.model("Depot", (m) => ({
  associations: {
    shipments: m.hasMany("Shipment"),
    scans: m.hasMany("Scan", { through: "shipments" }),
    movingShipments: m.hasMany("Shipment", { where: { stage: { eq: "in_transit" } } }),
    rushShipments: m.hasMany("Shipment", { where: { urgent: true, service: { eq: "next_day" } } }),
    letterShipments: m.hasMany("Shipment", { where: { payloadType: { eq: "Letter" } } }),
    distantShipments: m.hasMany("Shipment", { where: { distant: true }, dependent: "destroy" }),
    shipmentsByCode: m.hasMany("Shipment", { orderBy: [{ code: "ASC" }, { id: "ASC" }] }),
    allShipments: m.hasMany("Shipment", { unscope: ["archived"] }),
    topShipment: m.hasOne("Shipment"),
  },
}));

const Shipment = app.model("Shipment", (m) => ({
  associations: {
    depot: m.belongsTo("Depot"),
    scans: m.hasMany("Scan", { dependent: "destroy" }),
    payload: m.belongsToPolymorphic({ types: ["Parcel", "Letter", "Pallet"], dependent: "destroy" }),
  },
  defaultScope: { where: { archived: { eq: false } }, orderBy: [{ priority: "DESC" }] },
  scopes: {
    urgent: { priority: { gte: 5 } },
    distant: { zone: { ne: "local", isNull: false } },
  },
}));

const payload = app.concern((m) => ({ shipment: m.hasOne("Shipment", { as: "payload", touch: true }) }));

const Parcel = app.model("Parcel", () => ({ associations: payload }));

const Letter = app.model("Letter", () => ({ associations: payload }));

const Scan = app.model("Scan", (m) => ({
  associations: {
    shipment: m.belongsTo("Shipment"),
    anyShipment: m.belongsTo("Shipment", { foreignKey: "shipmentId", unscope: ["archived"] }),
  },
}));

export default app.schema([Depot, Shipment, Parcel, Letter, Scan]);
