import { bigint, jsonb, numeric, pgTable } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { named, serve } from "./support.js";

/** `JSON.stringify` cannot write digits that a number does not hold. */
async function sendDigits(url: string, query: string, variables: string) {
  const body = `{ "query": ${JSON.stringify(query)}, "variables": ${variables} }`;
  const response = await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body });
  return JSON.parse(await response.text());
}

describe("a JSON number past 2^53", async () => {
  const notes = pgTable("notes", { ...named(), meta: jsonb(), history: jsonb().array(), stamp: jsonb() });
  const app = defineApp({ tables: { Note: notes }, documents: { Stamp: { serial: bigint({ mode: "bigint" }) } } });
  const api = await serve(
    app.schema([
      app.model("Note", (m) => ({ associations: { stamp: m.embedsOne("Stamp") } })),
      app.extend({
        typeDefs: "extend type Mutation { rewrite: Note, stamp: Note }",
        resolvers: {
          Mutation: {
            stamp: (_, __, { records }) => records.Note.update({ id: 2 }, { meta: { nanoseconds: 1.7e18 } }),
            rewrite: async (_, __, { records }) =>
              records.Note.update({ id: 1 }, { meta: [(await records.Note.find({ id: 1 }))?.meta] }),
          },
        },
      }),
    ]),
    `insert into notes values
       (1, 'big', '{"n": [-9007199254740993]}', array['9007199254740993'::jsonb], '{"serial": 9007199254740993}'),
       (2, 'fine', '[1e21, 9007199254740992, "a\\" 9007199254740993"]', null, null)`,
  );
  const refusal = { code: "BAD_USER_INPUT", message: expect.stringMatching(/^input\.meta: .*2\^53.*as a string/) };
  const update = "mutation ($meta: JSON) { updateNote(id: 2, input: { meta: $meta }) { meta } }";

  test("that is stored is an error on its field, unless it keeps its digits", async () => {
    const { data, errors } = await api.request("{ notes { meta history } }");
    expect(data.notes).toEqual([
      { meta: null, history: null },
      { meta: [1e21, 2 ** 53, 'a" 9007199254740993'], history: null },
    ]);
    expect(errors?.map(({ message }) => message.split(" past")[0])).toEqual([
      "Note.meta holds a JSON number",
      "Note.history holds a JSON number",
    ]);
  });

  test.each(["9007199254740993", "1000000000000000000001", "1e400"])("is refused as the literal %s", async (number) => {
    const query = `mutation { updateNote(id: 2, input: { meta: { n: [${number}] } }) { id } }`;
    expect(await api.error(query)).toMatchObject(refusal);
  });

  test.each(["9007199254740993", "1000000000000000000001", "1e400"])(
    "is refused as the variable %s",
    async (number) => {
      const { errors } = await sendDigits(api.url, update, `{ "meta": { "n": [${number}] } }`);
      expect(errors[0]).toMatchObject({ message: refusal.message, extensions: { code: refusal.code } });
    },
  );

  test("is stored where it keeps its digits", async () => {
    const meta = [6.02e23, 2 ** 53, 1e18, Number.MAX_VALUE];
    expect(await api.data(update, { meta })).toEqual({ updateNote: { meta } });
    expect(await api.data("mutation { updateNote(id: 2, input: { meta: 1e18 }) { meta } }")).toEqual({
      updateNote: { meta: 1e18 },
    });
  });

  test("is told from text, however many escapes that has", async () => {
    const meta = [1e30, `" 9007199254740993 ${"\n".repeat(3_900_000)}`];
    const { updateNote } = await api.data(update, { meta });
    expect(JSON.stringify(updateNote.meta) === JSON.stringify(meta)).toBe(true);
  });

  test("is refused on suspicion where the request's text is not at hand", async () => {
    const query = "query ($where: NoteWhere) { notes(where: $where) { id } }";
    const search = new URLSearchParams({ query, variables: '{ "where": { "meta": { "eq": 9007199254740993 } } }' });
    const response = await fetch(`${api.url}?${search}`, { headers: { "apollo-require-preflight": "1" } });
    expect(await response.text()).toContain("2^53");
  });

  test("is not written back rounded by server code, which may store its own", async () => {
    expect(await api.error("mutation { rewrite { id } }")).toMatchObject(refusal);
    expect(await api.data("mutation { stamp { meta } }")).toEqual({ stamp: { meta: { nanoseconds: 1.7e18 } } });
  });

  test("in a document can change by its last digit", async () => {
    const stamp = '{ serial: "9007199254740992" }';
    const { updateNote } = await api.data(
      `mutation { updateNote(id: 1, input: { stamp: ${stamp} }) { stamp { serial } } }`,
    );
    expect(updateNote.stamp.serial).toBe("9007199254740992");
  });
});

test("a Decimal that a number would round is refused, and kept as a string", async () => {
  const app = defineApp({ tables: { Price: pgTable("prices", { ...named(), amount: numeric() }) } });
  const api = await serve(app.schema([]), "insert into prices values (1, 'big', 0)");
  const update = "mutation ($amount: Decimal) { updatePrice(id: 1, input: { amount: $amount }) { amount } }";
  const { errors } = await sendDigits(api.url, update, '{ "amount": 9007199254740993 }');
  expect(errors[0].extensions.code).toBe("BAD_USER_INPUT");
  expect(await api.data(update, { amount: 1e18 })).toEqual({ updatePrice: { amount: "1000000000000000000" } });
  expect(await api.data(update, { amount: "9007199254740993" })).toEqual({
    updatePrice: { amount: "9007199254740993" },
  });
});
