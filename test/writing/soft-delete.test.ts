import { expect, test } from "vitest";
import { app, constraints, fixtures, models } from "./boards.js";
import { createStore } from "./support.js";

const store = await createStore(app, fixtures, { after: constraints });
const api = await store.serve(models);

const deleted = () =>
  store.rows(`select 'board', id from boards where deleted_at is not null
    union all select 'card', id from cards where deleted_at is not null order by 1, 2`);

test("a delete stamps the row and its dependents at any depth, and leaves other children alone", async () => {
  await api.write("deleteBoard(id: 2) { count } deleteCard(id: 1) { count }");
  expect(await deleted()).toEqual(["board 2", "board 3", "card 1", "card 4", "card 5"]);
  expect(await store.rows("select card_id from notes order by id")).toEqual(["1", "1", "null"]);
  expect(
    await api.data("{ board(id: 1) { cardsCount children { id } cardsAggregate { count } } card(id: 1) { id } }"),
  ).toEqual({
    board: { cardsCount: 2, children: [], cardsAggregate: { count: 2 } },
    card: null,
  });
  for (const mutation of [
    "deleteCard(id: 1) { count }",
    "createCard(input: { boardId: 2 }) { id }",
    "restoreCard(id: 2) { id }",
  ]) {
    expect(await api.refusal(mutation)).toMatchObject({ code: "NOT_FOUND" });
  }
});

test("a restore brings back exactly what went with the row, within one second and one transaction", async () => {
  await api.write("deleteCard(id: 2) { count } a: deleteBoard(id: 3) { count } b: deleteBoard(id: 1) { count }");
  expect(await api.write("restoreBoard(id: 1) { deletedAt cardsCount cards { id position } }")).toEqual({
    deletedAt: null,
    cardsCount: 2,
    cards: [
      { id: "1", position: 1 },
      { id: "3", position: 2 },
    ],
  });
  expect(await deleted()).toEqual(["board 3", "card 2"]);
});

test("a deleted row frees its unique value, and cannot come back while that is taken", async () => {
  await api.write('deleteBoard(id: 2) { count } createBoard(input: { name: "c" }) { id }');
  expect(await api.issues("restoreBoard(id: 2) { id }")).toEqual(["name taken"]);
});

test("only a caller who may delete a row can list it as deleted, or restore it", async () => {
  await store.sql("update boards set deleted_at = now() where id > 2; update boards set name = 'kept' where id = 4");
  const query = `query ($d: Boolean) { boards(deleted: $d) { id } boardsConnection(deleted: $d) { totalCount } boardsAggregate(deleted: $d) { count } }`;
  for (const _ of [1, 2]) {
    expect((await api.data(query)).boards).toEqual([{ id: "1" }, { id: "2" }]);
    expect(await api.data(query, { d: true })).toEqual({
      boards: [{ id: "3" }],
      boardsConnection: { totalCount: 1 },
      boardsAggregate: { count: 1 },
    });
  }
  expect(await api.refusal("restoreBoard(id: 4) { id }")).toMatchObject({ code: "FORBIDDEN" });
});

test("server code lists and counts deleted rows", async () => {
  await api.write("deleteBoard(id: 2) { count }");
  const found = await api.run(async ({ records }) => [
    (await records.Board.list({ deleted: true, where: { id: { gt: 2 } } })).map(({ id }) => id),
    await records.Board.count({ deleted: true }),
  ]);
  expect(found).toEqual([[3], 2]);
  await expect(api.run(({ records }) => records.Note.list({ deleted: true }))).rejects.toThrow("Give it `softDelete`");
});

test("a purge takes deleted dependents too, and counts no row twice", async () => {
  await api.run(async ({ records }) => {
    await records.Card.delete({ id: 1 });
    await records.Card.purge({ id: 1 });
    await records.Card.delete({ id: 4 });
    await records.Board.purge({ id: 2 });
  });
  expect(await store.rows("select id, cards_count from boards order by id")).toEqual(["1 2", "4 0"]);
  expect(await store.rows("select id, position from cards order by id")).toEqual(["2 1", "3 2"]);
  expect(await store.rows("select id, card_id from notes order by rank")).toEqual(["3 null", "2 null", "1 null"]);
});

test("a parent that goes for good takes its softly deleted children", async () => {
  const hard = await store.serve([
    app.model("Board", (m) => ({ associations: { cards: m.hasMany("Card", { dependent: "destroy" }) } })),
    app.model("Card", () => ({ softDelete: "deletedAt" })),
  ]);
  await hard.write("deleteCard(id: 4) { count } deleteBoard(id: 2) { count }");
  expect(await store.rows("select id from cards order by id")).toEqual(["1", "2", "3"]);
});

test("the stamp needs a timestamp that may be NULL", async () => {
  await expect(store.serve([app.model("Card", () => ({ softDelete: "stock" }))])).rejects.toThrow("cannot be kept in");
});
