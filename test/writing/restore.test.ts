import { integer, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test, vi } from "vitest";
import { createStore, id } from "./support.js";

const deletedAt = () => timestamp({ withTimezone: true });
const users = pgTable("users", { id: id(), deletedAt: deletedAt() });
const letters = pgTable("letters", { id: id(), senderId: integer(), recipientId: integer(), deletedAt: deletedAt() });
const replies = pgTable("replies", {
  id: id(),
  letterId: integer(),
  parentId: integer(),
  body: text(),
  deletedAt: deletedAt(),
});

const app = defineApp({
  tables: { User: users, Letter: letters, Reply: replies },
  casing: "snake_case",
  access: { read: true, write: true },
});

const User = app.model("User", (m) => ({
  associations: {
    sent: m.hasMany("Letter", { foreignKey: "senderId", dependent: "destroy" }),
    received: m.hasMany("Letter", { foreignKey: "recipientId", dependent: "destroy" }),
  },
  softDelete: "deletedAt",
}));
const Letter = app.model("Letter", (m) => ({
  associations: {
    sender: m.belongsTo("User", { optional: false }),
    recipient: m.belongsTo("User", { optional: false }),
    replies: m.hasMany("Reply", { dependent: "destroy" }),
  },
  softDelete: "deletedAt",
}));
const Reply = app.model("Reply", (m) => ({
  associations: { letter: m.belongsTo("Letter", { optional: false }) },
  softDelete: "deletedAt",
}));

const store = await createStore(
  app,
  `insert into users (id) values (1), (2), (3);
  insert into letters (id, sender_id, recipient_id) values (1, 1, 2), (2, 2, 1), (3, 1, 3), (4, 1, 1);
  insert into replies (id, letter_id, parent_id) values (1, 1, null), (2, 3, 1);`,
);
const api = await store.serve([User, Letter, Reply]);

const deleted = () =>
  store.rows(
    `${["users", "letters", "replies"]
      .map((table) => `select '${table}', id from ${table} where deleted_at is not null`)
      .join(" union all ")} order by 1, 2`,
  );

test("a child that went with two required parents comes back with the second", async () => {
  await api.write("deleteUsers(where: { id: { in: [1, 2] } }) { count }");
  await api.write("restoreUser(id: 1) { id }");
  expect(await deleted()).toEqual(["letters 1", "letters 2", "replies 1", "users 2"]);
  expect(await api.issues("restoreLetter(id: 1) { id }")).toEqual(["recipient required"]);
  await api.write("restoreUser(id: 2) { id }");
  expect(await deleted()).toEqual([]);
});

test("a child whose other required parent went at another time keeps its owner from coming back", async () => {
  await api.write("deleteUser(id: 3) { count } b: deleteUser(id: 1) { count }");
  expect(await api.issues("restoreUser(id: 3) { id }")).toEqual(["sender required"]);
});

test("a parent that is deleted while its child is being restored takes the child along", async () => {
  await api.write("deleteReply(id: 1) { count }");
  let deleting: Promise<unknown> | undefined;
  let isDone = false;
  await api.run(async ({ records }) => {
    await records.Reply.restore({ id: 1 });
    deleting ??= api.write("deleteLetter(id: 1) { count }").finally(() => (isDone = true));
    const waiting = "select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
    await vi.waitUntil(async () => isDone || (await store.rows(waiting)).length > 0, { timeout: 20_000 });
  });
  await deleting;
  expect(await deleted()).toEqual(["letters 1", "replies 1"]);
});

test("what a callback sets during a restore is checked as in any update", async () => {
  const moving = await store.serve([
    app.model("Reply", (m) => ({
      associations: { parent: m.belongsTo("Reply", { acyclic: true }) },
      callbacks: { beforeUpdate: ({ set }) => set({ parentId: 2 }) },
      softDelete: "deletedAt",
    })),
  ]);
  await moving.write("deleteReply(id: 1) { count }");
  expect(await moving.issues("restoreReply(id: 1) { id }")).toEqual(["parent cycle"]);
});

test("a restore is no way into a model that holds its writes back", async () => {
  await api.write("deleteLetter(id: 1) { count }");
  const held = app.model("Reply", () => ({ holdWrites: true, softDelete: "deletedAt" }));
  const holding = await store.serve([User, Letter, held]);
  expect(await holding.refusal("restoreLetter(id: 1) { id }")).toMatchObject({ code: "FORBIDDEN" });
});

test("a default scope that leads back to its own model sees no deleted row", async () => {
  const threaded = await store.serve([
    app.model("Reply", (m) => ({
      associations: { parent: m.belongsTo("Reply") },
      defaultScope: { where: { OR: [{ parentId: { isNull: true } }, { parent: {} }] } },
      softDelete: "deletedAt",
    })),
  ]);
  await threaded.write("deleteReply(id: 1) { count }");
  expect(await threaded.data("{ replies { id } }")).toEqual({ replies: [] });
});
