import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";

const orders = pgTable("orders", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  customer: text().notNull(),
});

const items = pgTable("items", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  orderId: integer()
    .notNull()
    .references(() => orders.id),
  sku: text().notNull(),
  quantity: integer().notNull(),
});

const app = defineApp({
  tables: { Order: orders, Item: items },
  casing: "snake_case",
  access: { read: true, write: true },
});

export default app.schema([
  app.model("Order", (m) => ({ associations: { items: m.hasMany("Item") } })),
  app.model("Item", (m) => ({ associations: { order: m.belongsTo("Order") } })),
]);
