import { sql } from "drizzle-orm";
import { integer, pgTable } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { expect, test } from "vitest";
import { named, names, serve } from "./support.js";

// Plans and SQL are kept between requests, so each test sends one document often, with everything else changing.
const teams = pgTable("teams", named());
const notes = pgTable("notes", { ...named(), teamId: integer(), ownerId: integer(), level: integer() });

const app = defineApp({
  tables: { Team: teams, Note: notes },
  context: ({ headers }) => ({ viewer: headers.get("viewer") ?? "admin", level: headers.get("level") ?? "0" }),
  access: { read: true },
});

let clock = 0;

const Team = app.model("Team", (m) => ({
  associations: {
    notes: m.hasMany("Note"),
    levelNotes: m.hasMany("Note", { where: ({ level }) => ({ level: { eq: level } }) }),
    dueNotes: m.hasMany("Note", { where: { SQL: (note) => sql`${note.level} <= ${clock}` } }),
  },
}));

const Note = app.model("Note", (m) => ({
  scopes: { from: m.scope("level", (level) => ({ level: { gte: level } })) },
  access: {
    read: ({ viewer }) => {
      if (viewer === "admin" || viewer === "nobody") return viewer === "admin";
      return viewer.startsWith("not ") ? { ownerId: { ne: viewer.slice(4) } } : { ownerId: { eq: viewer } };
    },
  },
}));

const api = await serve(
  app.schema([Team, Note]),
  `insert into teams values (1, 'red'), (2, 'blue');
   insert into notes values (1, 'a', 1, 1, 1), (2, 'b', 1, 2, 2), (3, 'c', 1, 2, 3), (4, 'd', 2, 1, 1)`,
);

async function expectEachThrice<Case>(cases: [Case, string][], ask: (each: Case) => Promise<{ name: string }[]>) {
  for (const [each, expected] of [...cases, ...cases, ...cases]) {
    expect(names(await ask(each)).join(""), JSON.stringify(each)).toBe(expected);
  }
}

test("a root field's arguments take effect on every request", async () => {
  const query = `query ($where: NoteWhere, $orderBy: [NoteOrderBy!], $limit: Int, $offset: Int) {
    notes(where: $where, orderBy: $orderBy, limit: $limit, offset: $offset) { name }
  }`;
  await expectEachThrice<object>(
    [
      [{}, "abcd"],
      [{ where: { level: { eq: 1 } } }, "ad"],
      [{ where: { level: { eq: 2 } } }, "b"],
      [{ where: { level: { gt: 2 } } }, "c"],
      [{ where: { ownerId: { eq: 2 } } }, "bc"],
      [{ where: { id: { eq: "none" } } }, ""],
      [{ where: { NOT: { level: { eq: 2 } } } }, "acd"],
      [{ where: { OR: [{ level: { eq: 2 } }, { level: { eq: 3 } }] } }, "bc"],
      [{ where: { AND: [{ level: { eq: 2 } }, { level: { eq: 3 } }] } }, ""],
      [{ where: { from: 2 } }, "bc"],
      [{ where: { from: 3 } }, "c"],
      [{ orderBy: [{ name: "DESC" }] }, "dcba"],
      [{ orderBy: [{ level: "DESC" }] }, "cbad"],
      [{ limit: 2 }, "ab"],
      [{ offset: 2 }, "cd"],
    ],
    async (variables) => (await api.data(query, variables)).notes,
  );
});

test("variables below the root take effect on every request, in fragments and directives too", async () => {
  const query = `query ($level: Int, $skip: Boolean! = false) { team(id: 1) { id ...Notes @skip(if: $skip) } }
    fragment Notes on Team { notes(where: { level: { gte: $level } }) { name } }`;
  const cases: [object, string][] = [
    [{}, "abc"],
    [{ level: 2 }, "bc"],
    [{ level: 3 }, "c"],
    [{ level: 3, skip: true }, ""],
  ];
  await expectEachThrice(
    cases.flatMap((each) => [each, each, each]),
    async (variables) => (await api.data(query, variables)).team.notes ?? [],
  );
});

test("each caller gets their own rows, whatever form their rule takes", async () => {
  await expectEachThrice(
    [
      ["admin", "abc"],
      ["1", "a"],
      ["2", "bc"],
      ["nobody", ""],
      ["not 1", "bc"],
      ["not 2", "a"],
    ],
    async (viewer) => (await api.data("{ team(id: 1) { notes { name } } }", {}, { viewer })).team.notes,
  );
});

test("a scope that depends on the request is worked out for each", async () => {
  await expectEachThrice(
    [
      ["1", "a"],
      ["2", "b"],
    ],
    async (level) => (await api.data("{ team(id: 1) { levelNotes { name } } }", {}, { level })).team.levelNotes,
  );
});

test("an SQL fragment is built for each request", async () => {
  await expectEachThrice(
    [
      [1, "a"],
      [2, "ab"],
    ],
    async (now) => {
      clock = now;
      return (await api.data("{ team(id: 1) { dueNotes { name } } }")).team.dueNotes;
    },
  );
});
