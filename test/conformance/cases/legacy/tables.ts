import { integer, pgTable, serial, text } from "drizzle-orm/pg-core";

export const cookbook = pgTable("Cookbook", {
  shelfMark: text("shelfMark").primaryKey(),
  strTitle: text("strTitle").notNull(),
});

export const tblRecipe = pgTable("tblRecipe", {
  idRecipe: serial("idRecipe").primaryKey(),
  strTitle: text("strTitle").notNull(),
  servingCount: integer("ServingCount"),
});

export const lnkBookRecipe = pgTable("lnkBookRecipe", {
  refBook: text("refBook")
    .notNull()
    .references(() => cookbook.shelfMark),
  idRecipe: integer("idRecipe")
    .notNull()
    .references(() => tblRecipe.idRecipe),
  order: integer("order"),
});

export const lnkHerbSwap = pgTable("lnkHerbSwap", {
  idFrom: integer("idFrom").notNull(),
  idTo: integer("idTo").notNull(),
});

export const tblHerb = pgTable("tblHerb", {
  idHerb: serial("idHerb").primaryKey(),
  id: integer("id"),
  strName: text("strName").notNull().unique(),
});

export const lnkRecipeHerb = pgTable("lnkRecipeHerb", {
  idDish: integer("idDish")
    .notNull()
    .references(() => tblRecipe.idRecipe),
  idPlant: integer("idPlant")
    .notNull()
    .references(() => tblHerb.idHerb),
});
