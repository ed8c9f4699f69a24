import { sql } from "drizzle-orm";
import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { buildApi } from "../../src/graphql/api.js";
import { named, names } from "../reading/support.js";
import { createApi, type Json } from "../support/api.js";
import { createDatabase } from "../support/database.js";
import { admin, admins, ann, context, nobody } from "./support.js";

const tables = {
  Note: pgTable("notes", { ...named(), userId: integer(), type: text() }),
  Pin: pgTable("pins", named()),
};
const db = await createDatabase([
  tables,
  "insert into notes values (1, 'of Ann', 1), (2, 'of Bob', 2); insert into pins values (1, 'pin')",
]);

/** Declared as JavaScript would, with no types to catch a mistake. */
function declare(note: object, options: object = {}) {
  const app: Json = defineApp({ tables, context, ...options });
  return app.schema([app.model("Note", () => note), app.model("Pin", () => ({ access: {} }))]);
}

describe("a read rule", async () => {
  let rule: (context: Json) => unknown;
  const scopes = { mine: ({ account }: Json) => ({ userId: { eq: account.id } }) };
  const api = await createApi(declare({ scopes, access: { read: (context: Json) => rule(context) } }), db);

  async function granted(given: typeof rule) {
    rule = given;
    api.faults.length = 0;
    const { notes } = await api.data("{ notes { name } }", {}, ann);
    return { notes: names(notes), logged: api.faults.map(({ message }) => message) };
  }

  test("grants all rows, none, or those that meet a `where` or SQL", async () => {
    expect(await granted(() => true)).toEqual({ notes: ["of Ann", "of Bob"], logged: [] });
    expect(await granted(() => false)).toEqual({ notes: [], logged: [] });
    expect(await granted(({ viewer }) => ({ userId: { eq: viewer } }))).toEqual({ notes: ["of Ann"], logged: [] });
    expect(await granted(({ viewer }) => ({ SQL: (t: Json) => sql`${t.userId} = ${viewer + 1} or false` }))).toEqual({
      notes: ["of Bob"],
      logged: [],
    });
  });

  test.each([undefined, null, 0, ""])("that returns %j grants nothing", async (value) => {
    expect(await granted(() => value)).toEqual({ notes: [], logged: [] });
  });

  test.each([
    ["a value", { userId: { eq: undefined } }, "where.userId.eq"],
    ["a value under NOT", { NOT: { userId: { eq: undefined } } }, "where.NOT.userId.eq"],
    ["a column's filter", { userId: undefined }, "where.userId"],
    ["one of several alternatives", { OR: [{ id: { gt: 0 } }, { userId: undefined }] }, "where.OR.1.userId"],
  ])("that holds undefined as %s grants nothing, and is logged", async (_, where, path) => {
    expect(await granted(() => where)).toEqual({
      notes: [],
      logged: [`The rule of Note.access.read: ${path}: the value is undefined. Give one, or leave the key out.`],
    });
  });

  test.each([
    ["undefined in a list", { userId: { notIn: [undefined] } }],
    ["undefined for an alternative", { OR: [undefined] }],
    ["null", { userId: { ne: null } }],
    ["no operator", { userId: {} }],
    ["an unknown column", { ownerId: { eq: 1 } }],
    ["a list", []],
    ["an instance", new Map()],
    ["text", "yes"],
  ])("that gives %s grants nothing, and is logged", async (_, where) => {
    expect(await granted(() => where)).toEqual({ notes: [], logged: [expect.stringContaining("Note.access.read")] });
  });

  test("that throws, itself or in a scope that it names, grants nothing", async () => {
    const denied = { notes: [], logged: [expect.stringContaining("reading 'id'")] };
    expect(await granted(({ account }) => ({ userId: { eq: account.id } }))).toEqual(denied);
    expect(await granted(() => ({ NOT: { mine: true } }))).toEqual(denied);
  });

  test("that is async grants nothing, and cannot bring the server down", async () => {
    const advice = "The rule of Note.access.read is async. Load what it needs in the app's `context` function.";
    expect(await granted(async () => true)).toEqual({ notes: [], logged: [advice] });
    expect(await granted(() => Promise.reject(new Error("No session.")))).toEqual({
      notes: [],
      logged: [advice, "No session."],
    });
  });

  test("runs once for a request", async () => {
    let calls = 0;
    rule = () => ++calls > 0;
    await api.data("{ notes { name } notesAggregate { count } note(id: 1) { name } }");
    expect(calls).toBe(1);
  });
});

describe("which rule applies", () => {
  const writes = {
    create: 'createNotes(inputs: [{ id: 3, name: "new" }]) { count }',
    update: 'updateNote(id: 1, input: { name: "changed" }) { id }',
    delete: "deleteNote(id: 1) { count }",
  };

  /** The actions that a caller is granted. A last mutation that always fails undoes each. */
  async function actions(note: object, options: object = {}, headers = nobody) {
    const api = await createApi(declare(note, options), db);
    const granted = (await api.data("{ notes { id } }", {}, headers)).notes.length > 0 ? ["read"] : [];
    for (const [action, field] of Object.entries(writes)) {
      const { path } = await api.error(`mutation { ${field} undo: deletePin(id: 404) { count } }`, {}, headers);
      if (path?.[0] === "undo") granted.push(action);
    }
    return granted;
  }

  test("what is not granted is denied", async () => {
    expect(await actions({ access: {} })).toEqual([]);
    expect(await actions({ access: { read: true } })).toEqual(["read"]);
    expect(await actions({ access: { write: true } })).toEqual(["create"]);
  });

  test("`write` stands for the actions that have no rule of their own", async () => {
    expect(await actions({ access: { read: true, write: true, delete: false } })).toEqual(["read", "create", "update"]);
  });

  test("the app's default serves each action that the model does not name", async () => {
    const options = { access: { read: true, create: true, delete: admins } };
    expect(await actions({}, options)).toEqual(["read", "create"]);
    expect(await actions({ access: { create: false } }, options, admin)).toEqual(["read", "delete"]);
    expect(await actions({ access: { write: false } }, options, admin)).toEqual(["read"]);
  });

  test("an app is not served while a model has no rule", async () => {
    await expect(createApi(declare({}), db)).rejects.toThrow("These models have no access rule: Note.");
  });
});

describe("a denied write", () => {
  const mutation = 'mutation { updateNote(id: 1, input: { name: "changed" }) { id } }';
  const access = { read: true, write: admins };

  test("is UNAUTHENTICATED for a caller who is not signed in, and FORBIDDEN for one who is", async () => {
    const api = await createApi(declare({}, { access, authenticated: ({ viewer }: Json) => viewer > 0 }), db);
    expect([await api.error(mutation), await api.error(mutation, {}, ann)]).toEqual([
      { code: "UNAUTHENTICATED", message: "The caller may not update this Note. Sign in first.", path: ["updateNote"] },
      { code: "FORBIDDEN", message: "The caller may not update this Note.", path: ["updateNote"] },
    ]);
  });

  test("is FORBIDDEN in an app that cannot tell them apart, and where the rule throws", async () => {
    const api = await createApi(declare({}, { access: { read: true, write: ({ account }: Json) => account.id } }), db);
    expect(await api.error(mutation)).toMatchObject({ code: "FORBIDDEN" });
  });
});

describe("at start", () => {
  test.each([
    [
      { access: { read: { userId: { eq: 1 } } } },
      "Note: a rule is a boolean or a function of the context.\nWrite a condition as `() => ({ ... })`.",
    ],
    [{ access: { reed: true } }, 'Note: `reed` is not an option here.\nDid you mean "read"?'],
    [{ access: { read: undefined } }, "Note: a rule is undefined.\nCheck its import. To grant nothing, write `false`."],
    [
      { fields: { name: { read: undefined } } },
      "Note.name: a rule is undefined.\nCheck its import. To grant nothing, write `false`.",
    ],
    [
      { fields: { nmae: { hidden: true } } },
      'Note.nmae: `fields` names something that Note does not declare.\nDid you mean "name"?',
    ],
  ])("%j is a mistake", (note, message) => {
    expect(() => buildApi(declare(note, { access: { read: true } }))).toThrow(expect.objectContaining({ message }));
  });

  test("a subtype cannot guard what its parent shows, and a document has no rules of its own", () => {
    const app = defineApp({ tables, subtypes: { Memo: "Note" }, documents: { Mark: { text: text() } } });
    const memo = app.model("Memo", () => ({ fields: { name: { read: false } } }));
    const mark = app.model("Mark", () => ({ access: { read: false } }));
    const message = [
      "Memo.name: Note shows this field, so a subtype cannot hide, rename or guard it.\nMove the option to Note.",
      "Mark: a document is read and written with its owner.\nMove `access` to the owner, or to `fields`.",
    ].join("\n\n");
    expect(() => buildApi(app.schema([memo, mark]))).toThrow(expect.objectContaining({ message }));
  });
});
