import { defineApp } from "hasmany";
import * as tables from "./tables.js";

const app = defineApp({
  casing: "snake_case",
  tables: {
    Page: tables.pages,
    Memo: tables.memos,
    Citation: tables.citations,
    Label: tables.labels,
    WikiSpace: tables.wikiSpaces,
    WikiPage: tables.wikiPages,
  },
});

const WikiSpace = app.model("WikiSpace", (m) => ({
  storedAs: "Wiki::Space",
  associations: { pages: m.hasMany("WikiPage") },
}));

const WikiPage = app.model("WikiPage", (m) => ({
  storedAs: "Wiki::Page",
  associations: {
    space: m.belongsTo("WikiSpace", { touch: true }),
    outgoingCitations: m.hasMany("Citation", { as: "citing", dependent: "destroy" }),
    incomingCitations: m.hasMany("Citation", { as: "cited", dependent: "destroy" }),
    citingMemos: m.hasMany("Memo", { through: "incomingCitations", source: "citing" }),
    labels: m.hasMany("Label", { as: "bearer", dependent: "destroy" }),
  },
}));

const Page = app.model("Page", (m) => ({
  associations: {
    incomingCitations: m.hasMany("Citation", { as: "cited" }),
    labels: m.hasMany("Label", { as: "bearer" }),
  },
}));

const Memo = app.model("Memo", (m) => ({
  associations: {
    outgoingCitations: m.hasMany("Citation", { as: "citing", dependent: "destroy" }),
    incomingCitations: m.hasMany("Citation", { as: "cited", dependent: "destroy" }),
    citedWikiPages: m.hasMany("WikiPage", { through: "outgoingCitations", source: "cited" }),
    labels: m.hasMany("Label", { as: "bearer" }),
  },
}));

const Citation = app.model("Citation", (m) => ({
  associations: {
    citing: m.belongsToPolymorphic({ touch: true }),
    cited: m.belongsToPolymorphic(),
  },
}));

const Label = app.model("Label", (m) => ({
  associations: { bearer: m.belongsToPolymorphic({ touch: true }) },
  validates: { word: { uniqueness: { scope: ["bearerType", "bearerId"] } } },
}));

export default app.schema([WikiSpace, WikiPage, Page, Memo, Citation, Label]);
