import { defineApp } from "hasmany";
import { items, orders } from "./order-tables.js";

const app = defineApp({
  tables: { Order: orders, Item: items },
  casing: "snake_case",
  access: { read: true, write: true },
});

export default app.schema([
  app.model("Order", (m) => ({ associations: { items: m.hasMany("Item") } })),
  app.model("Item", (m) => ({ associations: { order: m.belongsTo("Order") } })),
]);
