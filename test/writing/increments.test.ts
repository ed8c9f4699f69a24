import { expect, test } from "vitest";
import { app, constraints, fixtures, models, race } from "./boards.js";
import { createStore, times } from "./support.js";

const store = await createStore(app, fixtures, { after: constraints });
const api = await store.serve(models);

test("an increment adds as Postgres does, and takes NULL for 0", async () => {
  const amounts = `{ stock: 2, views: "9007199254740993", price: "12345678901234567.01", weight: 0.1 }`;
  for (const _ of [1, 2, 3]) await api.write(`updateCard(id: 2, increment: ${amounts}) { id }`);
  expect(await store.rows("select stock, views, price, weight from cards where id = 2")).toEqual(
    await store.rows("select 6, 3 * 9007199254740993, 3 * 12345678901234567.01, 0.1::real + 0.1::real + 0.1::real"),
  );
});

test("a bulk increment adds to each row's own value", async () => {
  await api.write("updateCards(where: { boardId: { eq: 1 } }, increment: { stock: 1 }) { count }");
  expect(await store.rows("select stock from cards where board_id = 1 order by id")).toEqual(["6", "1", "1"]);
});

test("validations see the result", async () => {
  expect(await api.issues("updateCard(id: 1, increment: { stock: -6 }) { id }")).toEqual([
    "increment.stock greater_than_or_equal_to",
  ]);
});

test.each([
  ["", "BAD_USER_INPUT"],
  ["input: { stock: 1 }, increment: { stock: 1 }", "BAD_USER_INPUT"],
  ["increment: { stock: 2147483647 }", "BAD_USER_INPUT"],
  ["increment: { stock: null }", "BAD_USER_INPUT"],
  ['increment: { price: "1e30" }', "BAD_USER_INPUT"],
  ["increment: { secret: 1 }", "FORBIDDEN"],
])("an update with (%s) is %s", async (args, code) => {
  expect(await api.refusal(`updateCard(id: 1, ${args}) { id }`)).toMatchObject({ code });
});

test("of 20 buyers of 5 items, exactly 5 succeed", async () => {
  const outcomes = await race(
    api,
    times(20, () => "updateCard(id: 1, increment: { stock: -1 })"),
  );
  expect(outcomes).toEqual([...times(15, () => "RECORD_INVALID"), ...times(5, () => "ok")]);
  expect(await store.rows("select stock from cards where id = 1")).toEqual(["0"]);
});

test("server code that reads under a lock loses no update", async () => {
  const addOne = () =>
    api.run(async ({ records }) => {
      const card = await records.Card.find({ id: 1 }, { lock: true });
      await records.Card.update({ id: 1 }, { stock: (card?.stock ?? 0) + 1 }, { increment: { views: 2 } });
    });
  await Promise.all(times(6, addOne));
  expect(await store.rows("select stock, views from cards where id = 1")).toEqual(["11 12"]);
});

test("a lock outside a transaction is an error that says where to use it", async () => {
  const held = app.extend({
    typeDefs: "extend type Query { held: Boolean }",
    resolvers: {
      Query: { held: async (_, __, { records }) => Boolean(await records.Card.find({ id: 1 }, { lock: true })) },
    },
  });
  const served = await store.serve([...models, held]);
  await served.error("{ held }");
  expect(served.faults.map(({ message }) => message)).toEqual([
    "`lock` holds a row until the transaction ends, and there is none. Use it in a mutation or a seed.",
  ]);
});

test("an amount that overflows tells nothing of a guarded value", async () => {
  await store.sql("update cards set secret = 5 where id = 1");
  const error = await api.refusal("updateCard(id: 1, increment: { secret: 2147483647 }) { id }");
  expect(error).toMatchObject({ code: "FORBIDDEN" });
});
