import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Recipe: tables.recipes,
    Lesson: tables.lessons,
    Tag: tables.tags,
    Tagging: tables.taggings,
    Menu: tables.menus,
    Entry: tables.entries,
    Cook: tables.cooks,
    Contribution: tables.contributions,
  },
});

const taggable = app.concern((m) => ({
  taggings: m.hasMany("Tagging", { as: "taggable", dependent: "destroy" }),
  tags: m.hasMany("Tag", { through: "taggings" }),
  entries: m.hasMany("Entry", { as: "item", dependent: "destroy" }),
  menus: m.hasMany("Menu", { through: "entries" }),
}));

const Recipe = app.model("Recipe", (m) => ({
  associations: {
    ...taggable,
    contributions: m.hasMany("Contribution", { as: "work" }),
    authorships: m.hasMany("Contribution", { as: "work", where: { role: { eq: "author" } } }),
    authors: m.hasMany("Cook", { through: "authorships", source: "cook" }),
    tasters: m.hasMany("Cook", { through: "contributions", source: "cook", joinWhere: { role: { eq: "taster" } } }),
  },
}));

const Lesson = app.model("Lesson", (m) => ({
  associations: {
    ...taggable,
    contributions: m.hasMany("Contribution", { as: "work" }),
  },
}));

const Tag = app.model("Tag", (m) => ({
  associations: {
    taggings: m.hasMany("Tagging", { dependent: "destroy" }),
    recipes: m.hasMany("Recipe", { through: "taggings", source: "taggable" }),
    lessons: m.hasMany("Lesson", { through: "taggings", source: "taggable" }),
  },
  validates: { name: { presence: true } },
}));

const Tagging = app.model("Tagging", (m) => ({
  associations: {
    tag: m.belongsTo("Tag"),
    taggable: m.belongsToPolymorphic(),
  },
}));

const Menu = app.model("Menu", (m) => ({
  associations: {
    entries: m.hasMany("Entry", { orderBy: [{ rank: "ASC" }] }),
    items: m.hasMany({ through: "entries" }),
    recipes: m.hasMany("Recipe", { through: "entries", source: "item" }),
    lessons: m.hasMany("Lesson", { through: "entries", source: "item" }),
    recipeTags: m.hasMany("Tag", { through: "recipes", source: "tags" }),
    lessonTags: m.hasMany("Tag", { through: "lessons", source: "tags" }),
    authors: m.hasMany("Cook", { through: "recipes" }),
  },
}));

const Entry = app.model("Entry", (m) => ({
  associations: {
    menu: m.belongsTo("Menu"),
    item: m.belongsToPolymorphic(),
  },
}));

const Cook = app.model("Cook", (m) => ({
  associations: {
    contributions: m.hasMany("Contribution"),
    recipes: m.hasMany("Recipe", { through: "contributions", source: "work" }),
  },
}));

const Contribution = app.model("Contribution", (m) => ({
  associations: {
    cook: m.belongsTo("Cook"),
    work: m.belongsToPolymorphic(),
  },
}));

export default app.schema([Recipe, Lesson, Tag, Tagging, Menu, Entry, Cook, Contribution]);
