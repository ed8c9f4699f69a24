import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Batch: tables.batches,
    Sample: tables.samples,
    Parcel: tables.parcels,
    Crate: tables.crates,
  },
  enums: {
    Sample: {
      urgency: { routine: 0, very_high: 10, raised: 5 },
      channel: { front_desk: "walk_in", mail: "by_post" },
    },
  },
});

const Batch = app.model("Batch", (m) => ({
  associations: {
    samples: m.hasMany("Sample"),
    parcels: m.hasMany("Parcel"),
  },
}));

const Sample = app.model("Sample", (m) => ({
  associations: { batch: m.belongsTo("Batch") },
}));

const Parcel = app.model("Parcel", (m) => ({
  associations: { batch: m.belongsTo("Batch") },
}));

export default app.schema([Batch, Sample, Parcel]);
