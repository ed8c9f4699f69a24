import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Venue: tables.venues,
    Band: tables.bands,
    Artwork: tables.artworks,
    Phone: tables.phones,
  },
});

const branded = app.concern((m) => ({
  artworks: m.hasMany("Artwork", { as: "owner" }),
  posters: m.hasMany("Artwork", { as: "owner", where: { slot: { eq: "poster" } } }),
  logo: m.hasOne("Artwork", { as: "owner", where: { slot: { eq: "logo" } }, dependent: "destroy" }),
  backdrop: m.hasOne("Artwork", {
    as: "owner",
    where: { slot: { eq: "backdrop" } },
    orderBy: [{ edition: "DESC" }],
    dependent: "destroy",
  }),
  bookingLine: m.hasOne("Phone", { as: "holder", where: { purpose: { eq: "booking" } }, dependent: "destroy" }),
  pressLine: m.hasOne("Phone", { as: "holder", where: { purpose: { eq: "press" } }, dependent: "deleteAll" }),
}));

const Venue = app.model("Venue", (m) => ({
  associations: {
    ...branded,
    nightLine: m.hasOne("Phone", {
      foreignKey: "holderId",
      where: { holderType: { eq: "VenueNight" } },
      dependent: "destroy",
    }),
  },
}));

const Band = app.model("Band", () => ({ associations: branded }));

const Artwork = app.model("Artwork", (m) => ({
  associations: { owner: m.belongsToPolymorphic() },
  validates: { file: { presence: true } },
}));

const Phone = app.model("Phone", (m) => ({
  associations: { holder: m.belongsToPolymorphic({ optional: true }) },
}));

export default app.schema([Venue, Band, Artwork, Phone]);
