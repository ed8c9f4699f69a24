import { boolean, integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { beforeEach, describe, expect, test } from "vitest";
import { createStore, id, ROLE, time, trigger } from "./support.js";

const boards = pgTable("boards", { id: id(), notesCount: integer().notNull().default(0), updatedAt: time() });
const notes = pgTable("notes", {
  id: id(),
  boardId: integer(),
  body: text(),
  pinned: boolean().notNull().default(false),
});
const app = defineApp({ tables: { Board: boards, Note: notes }, casing: "snake_case" });

/** Note 1 is pinned, and note 2 is not. No foreign key stands in for a missed refusal. */
async function serveWith(ddl: string, dependent: "destroy" | "deleteAll" = "destroy") {
  const store = await createStore(
    app,
    "insert into boards values (1, 2), (2, 0); insert into notes values (1, 1, 'old', true), (2, 1, 'old', false);",
    { after: `grant all on all tables in schema public to ${ROLE}; ${ddl}` },
  );
  const calls: string[] = [];
  beforeEach(() => void calls.splice(0));
  const api = await store.serveAsRole([
    app.model("Board", (m) => ({ associations: { notes: m.hasMany("Note", { dependent }) } })),
    app.model("Note", (m) => ({
      associations: { board: m.belongsTo("Board", { counterCache: true, touch: true }) },
      callbacks: {
        afterUpdate: ({ row }) => void calls.push(`afterUpdate ${row.id}`),
        afterDelete: ({ row }) => void calls.push(`afterDelete ${row.id}`),
        afterCommit: ({ row }) => void calls.push(`afterCommit ${row.id}`),
      },
    })),
  ]);
  return { store, api, calls, counters: () => store.rows("select notes_count from boards order by id") };
}

const policy = (table: string, rest: string) => `alter table ${table} enable row level security;
  create policy anything on ${table} using (true); create policy guard on ${table} as restrictive ${rest};`;
const BOTH = "where: { id: { in: [1, 2] } }";

describe.each([
  ["row security", policy("notes", "for delete using (not pinned)")],
  ["a trigger", trigger("keep", "before delete on notes", "if old.pinned then return null; end if; return old;")],
  ["a rule", "create rule keep as on delete to notes where old.pinned do instead nothing"],
])("a delete that %s refuses", async (_, ddl) => {
  const { store, api, calls, counters } = await serveWith(ddl);

  test.each(["deleteNote(id: 1)", "deleteNotes(where: { id: { eq: 1 } })"])(
    "counts 0 in %s, and has no effects",
    async (field) => {
      const earlier = await store.everything();
      expect(await api.write(`${field} { count }`)).toEqual({ count: 0 });
      expect(await store.everything()).toEqual(earlier);
      expect(calls).toEqual([]);
    },
  );

  test("is left out of a bulk delete's count, callbacks and counters", async () => {
    expect(await api.write(`deleteNotes(${BOTH}) { count }`)).toEqual({ count: 1 });
    expect(await store.rows("select id from notes")).toEqual(["1"]);
    expect(await counters()).toEqual(["1", "0"]);
    expect(calls).toEqual(["afterDelete 2", "afterCommit 2"]);
  });

  test.each([
    ["a cascade", "deleteBoard(id: 1) { count }"],
    ["a nested delete", "updateBoard(id: 1, input: { notes: { delete: [{ id: 2 }, { id: 1 }] } }) { id }"],
    ["a set", "updateBoard(id: 1, input: { notes: { set: [] } }) { id }"],
  ])("restricts %s", async (_, fields) => {
    expect(await api.refusal(fields)).toMatchObject({ code: "RESTRICTED" });
    expect(calls.filter((call) => call.startsWith("afterCommit"))).toEqual([]);
  });

  describe("under deleteAll", async () => {
    const { api } = await serveWith(ddl, "deleteAll");

    test("restricts the cascade", async () => {
      expect(await api.refusal("deleteBoard(id: 1) { count }")).toMatchObject({ code: "RESTRICTED" });
    });
  });
});

describe("an owner whose delete is refused", async () => {
  const { api } = await serveWith(policy("boards", "for delete using (false)"));

  test("keeps its dependents", async () => {
    expect(await api.refusal("deleteBoard(id: 1) { count }")).toMatchObject({ code: "RESTRICTED" });
  });
});

const MARK = "update notes set body = 'deleted' where id = old.id";

describe.each([
  ["a rule", `create rule mark as on delete to notes do instead ${MARK}`],
  ["a conditional rule", `create rule mark as on delete to notes where old.id > 0 do instead ${MARK}`],
  ["a trigger", trigger("mark", "before delete on notes", `${MARK}; return null;`)],
])("a delete that %s turns into an update", async (_, ddl) => {
  const { store, api, calls, counters } = await serveWith(ddl);
  const bodies = () => store.rows("select body from notes order by id");

  test("keeps the update, and counts 0 as Postgres does", async () => {
    expect(await api.write("deleteNote(id: 1) { count }")).toEqual({ count: 0 });
    expect(await bodies()).toEqual(["deleted", "old"]);
    expect(await counters()).toEqual(["2", "0"]);
    expect(calls).toEqual([]);
  });

  test("does not restrict a cascade", async () => {
    expect(await api.write("deleteBoard(id: 1) { count }")).toEqual({ count: 1 });
    expect(await bodies()).toEqual(["deleted", "deleted"]);
    expect(calls).toEqual([]);
  });

  test("does not restrict a nested delete", async () => {
    await api.write("updateBoard(id: 1, input: { notes: { delete: [{ id: 2 }] } }) { id }");
    expect(await bodies()).toEqual(["old", "deleted"]);
    expect(await counters()).toEqual(["2", "0"]);
  });
});

describe.each([
  ["row security", policy("notes", "for update using (not pinned)")],
  ["a trigger", trigger("keep", "before update on notes", "if old.pinned then return null; end if; return new;")],
])("an update that %s refuses", async (_, ddl) => {
  const { store, api, calls, counters } = await serveWith(ddl);

  test.each([
    'updateNote(id: 1, input: { body: "new" })',
    "updateNote(id: 1, input: { boardId: 2 })",
    'upsertNote(key: { id: 1 }, create: {}, update: { body: "new" })',
    'updateBoard(id: 1, input: { notes: { update: [{ key: { id: 1 }, input: { body: "new" } }] } })',
  ])("is forbidden in %s", async (field) => {
    expect(await api.refusal(`${field} { id }`)).toMatchObject({ code: "FORBIDDEN" });
    expect(calls).toEqual([]);
  });

  test("is left out of a bulk update's count, callbacks and counters", async () => {
    expect(await api.write(`updateNotes(${BOTH}, input: { boardId: 2 }) { count nodes { id } }`)).toEqual({
      count: 1,
      nodes: [{ id: "2" }],
    });
    expect(await store.rows("select board_id from notes order by id")).toEqual(["1", "2"]);
    expect(await counters()).toEqual(["1", "1"]);
    expect(calls).toEqual(["afterUpdate 2", "afterCommit 2"]);
  });
});

const SAVES = [
  'createNote(input: { body: "bad", boardId: 1 }) { id }',
  'createNotes(inputs: [{ body: "good" }, { body: "bad" }]) { count }',
  'createBoard(input: { notes: { create: [{ body: "bad" }] } }) { id }',
  'updateNote(id: 1, input: { body: "bad" }) { id }',
  `updateNotes(${BOTH}, input: { body: "bad" }) { count }`,
];
const DELETES = ["deleteNote(id: 1) { count }", `deleteNotes(${BOTH}) { count }`, "deleteBoard(id: 1) { count }"];

describe("a missing privilege", async () => {
  const { api } = await serveWith(`revoke insert, update, delete on notes from ${ROLE}`);

  test.each([...SAVES, ...DELETES])("forbids %s", async (fields) => {
    expect(await api.refusal(fields)).toMatchObject({ code: "FORBIDDEN" });
  });
});

describe("a policy's WITH CHECK", async () => {
  const { api } = await serveWith(policy("notes", "using (true) with check (body <> 'bad')"));

  test.each(SAVES)("forbids %s", async (fields) => {
    expect(await api.refusal(fields)).toMatchObject({ code: "FORBIDDEN" });
  });
});

describe.each([
  ["privilege", `revoke update on boards from ${ROLE}`],
  ["policy", policy("boards", "for update using (false)")],
])("a counter that the role has no %s to update", async (_, ddl) => {
  const { api } = await serveWith(ddl);

  test.each([
    "createNote(input: { boardId: 1 }) { id }",
    "updateNote(id: 1, input: { boardId: 2 }) { id }",
    "deleteNote(id: 1) { count }",
  ])("forbids %s", async (fields) => {
    expect(await api.refusal(fields)).toMatchObject({ code: "FORBIDDEN" });
  });
});

describe.each(["before", "after"])("an exception that a trigger raises %s the write", async (when) => {
  const { api } = await serveWith(
    trigger(
      "object",
      `${when} insert or update or delete on notes`,
      "if tg_op = 'DELETE' or new.body = 'bad' then raise exception 'no'; end if; return new;",
    ),
  );

  test.each(SAVES)("makes %s invalid", async (fields) => {
    expect(await api.refusal(fields)).toMatchObject({ code: "RECORD_INVALID" });
  });

  test.each(DELETES)("restricts %s", async (fields) => {
    expect(await api.refusal(fields)).toMatchObject({ code: "RESTRICTED" });
  });
});
