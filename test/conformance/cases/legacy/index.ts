import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  tables: {
    Recipe: tables.tblRecipe,
    Herb: tables.tblHerb,
    Cookbook: tables.cookbook,
    Listing: tables.lnkBookRecipe,
  },
});

const Recipe = app.model("Recipe", (m) => ({
  associations: {
    herbs: m.hasAndBelongsToMany("Herb", { joinTable: tables.lnkRecipeHerb }),
    listings: m.hasMany("Listing", { dependent: "deleteAll" }),
    cookbooks: m.hasMany("Cookbook", { through: "listings" }),
  },
}));

const Herb = app.model("Herb", (m) => ({
  associations: {
    recipes: m.hasAndBelongsToMany("Recipe", { joinTable: tables.lnkRecipeHerb }),
    substitutes: m.hasAndBelongsToMany("Herb", {
      joinTable: tables.lnkHerbSwap,
      foreignKey: "idFrom",
      associationForeignKey: "idTo",
    }),
    originals: m.hasAndBelongsToMany("Herb", {
      joinTable: tables.lnkHerbSwap,
      foreignKey: "idTo",
      associationForeignKey: "idFrom",
    }),
  },
}));

const Cookbook = app.model("Cookbook", (m) => ({
  associations: {
    listings: m.hasMany("Listing"),
    recipes: m.hasMany("Recipe", { through: "listings" }),
  },
}));

const Listing = app.model("Listing", (m) => ({
  associations: {
    cookbook: m.belongsTo("Cookbook"),
    recipe: m.belongsTo("Recipe"),
  },
}));

export default app.schema([Recipe, Herb, Cookbook, Listing]);
