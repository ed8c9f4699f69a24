import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Guide: tables.guides,
    Trip: tables.trips,
    Bag: tables.bags,
    Visa: tables.visas,
    Journal: tables.journals,
    Stop: tables.stops,
    Picture: tables.pictures,
    Hiker: tables.hikers,
    Booking: tables.bookings,
    Quote: tables.quotes,
  },
  enums: {
    Picture: {
      kind: ["snapshot", "cover"],
    },
  },
});

const Guide = app.model("Guide", (m) => ({
  associations: { trips: m.hasMany("Trip") },
  validates: { name: { presence: true } },
}));

const Trip = app.model("Trip", (m) => ({
  associations: {
    guide: m.belongsTo("Guide"),
    visa: m.hasOne("Visa", { dependent: "destroy" }),
    journal: m.hasOne("Journal"),
    bags: m.hasMany("Bag"),
    stops: m.hasMany("Stop", { dependent: "destroy" }),
    pictures: m.hasMany("Picture", { dependent: "destroy" }),
    bookings: m.hasMany("Booking", { dependent: "destroy" }),
    hikers: m.hasMany("Hiker", { through: "bookings" }),
  },
  validates: { title: { presence: true, length: { max: 12 } } },
}));

const Bag = app.model("Bag", (m) => ({
  associations: { trip: m.belongsTo("Trip") },
}));

const Visa = app.model("Visa", (m) => ({
  associations: { trip: m.belongsTo("Trip") },
  validates: { number: { presence: true } },
}));

const Journal = app.model("Journal", (m) => ({
  associations: { trip: m.belongsTo("Trip") },
}));

const Stop = app.model("Stop", (m) => ({
  associations: { trip: m.belongsTo("Trip") },
  validates: { place: { uniqueness: { scope: ["tripId"] } } },
}));

const Picture = app.model("Picture", (m) => ({
  associations: { trip: m.belongsTo("Trip") },
  validates: { kind: { uniqueness: { scope: ["tripId"], conditions: { kind: { eq: "cover" } } } } },
}));

const Hiker = app.model("Hiker", (m) => ({
  associations: { bookings: m.hasMany("Booking") },
}));

const Booking = app.model("Booking", (m) => ({
  associations: {
    trip: m.belongsTo("Trip"),
    hiker: m.belongsTo("Hiker"),
  },
}));

export default app.schema([Guide, Trip, Bag, Visa, Journal, Stop, Picture, Hiker, Booking]);
