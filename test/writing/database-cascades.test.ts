import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createStore, id, trigger } from "./support.js";

describe.each(["destroy", "deleteAll"] as const)("the triggers of dependents that go by %s", async (dependent) => {
  const app = defineApp({
    tables: {
      Invoice: pgTable("invoices", { id: id(), number: text(), total: integer() }),
      Line: pgTable("lines", { id: id(), invoiceId: integer(), amount: integer() }),
    },
    casing: "snake_case",
  });
  const note = (when: string) =>
    `insert into log (entry) values (concat_ws(' ', '${when}', (select number from invoices where id = old.invoice_id), old.amount));`;
  const store = await createStore(
    app,
    "insert into invoices values (1, 'A', 12), (2, 'B', 9); insert into lines values (1, 1, 5), (2, 1, 7), (3, 2, 9);",
    {
      after: `alter table lines add foreign key (invoice_id) references invoices;
        create table log (id serial, entry text);
        ${trigger("line_goes", "before delete on lines", `${note("before")} update invoices set total = total - old.amount where id = old.invoice_id; return old;`)}
        ${trigger("line_went", "after delete on lines", `${note("after")} return old;`)}
        ${trigger("invoice_goes", "before delete on invoices", "insert into log (entry) values ('total ' || old.total); return old;")}`,
    },
  );
  const api = await store.serve([
    app.model("Invoice", (m) => ({ associations: { lines: m.hasMany("Line", { dependent }) } })),
  ]);
  const log = () => store.rows("select entry from log order by entry");

  test("see the owner, and may update it", async () => {
    expect(await api.write("deleteInvoice(id: 1) { count }")).toEqual({ count: 1 });
    expect(await log()).toEqual(["after A 5", "after A 7", "before A 5", "before A 7", "total 0"]);
  });

  test("see each owner of a bulk delete", async () => {
    expect(await api.write("deleteInvoices(where: { id: { in: [1, 2] } }) { count }")).toEqual({ count: 2 });
    expect(await log()).toEqual(expect.arrayContaining(["after A 5", "after A 7", "after B 9"]));
    expect(await store.rows("select id from invoices")).toEqual([]);
  });
});

describe("a tree", async () => {
  const folders = pgTable("folders", { id: integer().primaryKey(), parentId: integer(), size: integer().default(0) });
  const app = defineApp({ tables: { Folder: folders }, casing: "snake_case" });
  const store = await createStore(app, "insert into folders values (1, null, 1), (2, 1, 1), (3, 2, 0);", {
    after: `alter table folders add foreign key (parent_id) references folders;
      create table log (id serial, entry text);
      ${trigger("shrink", "before delete on folders", "update folders set size = size - 1 where id = old.parent_id; return old;")}
      ${trigger("note", "after delete on folders", "insert into log (entry) values (concat_ws(' in ', old.id, (select id from folders where id = old.parent_id))); return old;")}`,
  });
  const api = await store.serve([
    app.model("Folder", (m) => ({
      associations: {
        parent: m.belongsTo("Folder"),
        children: m.hasMany("Folder", { foreignKey: "parentId", dependent: "destroy" }),
      },
    })),
  ]);

  test.each(["deleteFolder(id: 1)", "deleteFolders(where: { id: { in: [1, 2, 3] } })"])(
    "goes from its leaves up in %s, so a trigger finds each parent",
    async (field) => {
      await api.write(`${field} { count }`);
      expect(await store.rows("select entry from log order by id")).toEqual(["3 in 2", "2 in 1", "1"]);
      expect(await store.rows("select id from folders")).toEqual([]);
    },
  );

  test("is created from one list, parents first", async () => {
    const inputs = "[{ id: 4 }, { id: 5, parentId: 4 }, { id: 6, parentId: 5 }]";
    expect(await api.write(`createFolders(inputs: ${inputs}) { nodes { parent { id } } }`)).toEqual({
      nodes: [{ parent: null }, { parent: { id: "4" } }, { parent: { id: "5" } }],
    });
  });

  test("is not created with a parent that is neither stored nor in the list", async () => {
    const error = await api.refusal("createFolders(inputs: [{ id: 4 }, { id: 5, parentId: 9 }]) { count }");
    expect(error.code).toBe("NOT_FOUND");
  });
});

describe("a cycle of foreign keys", async () => {
  const app = defineApp({
    tables: {
      Team: pgTable("teams", { id: id(), captainId: integer().notNull() }),
      Player: pgTable("players", { id: id(), teamId: integer().notNull() }),
      Link: pgTable("links", { id: id(), nextId: integer().notNull() }),
    },
    casing: "snake_case",
  });
  const store = await createStore(
    app,
    `insert into teams values (1, 1); insert into players values (1, 1), (2, 1);
     insert into links values (1, 2), (2, 3), (3, 1), (4, 4);`,
    {
      after: `alter table teams add foreign key (captain_id) references players;
        alter table players add foreign key (team_id) references teams;
        alter table links add foreign key (next_id) references links`,
    },
  );
  const api = await store.serve([
    app.model("Team", (m) => ({ associations: { players: m.hasMany("Player", { dependent: "destroy" }) } })),
    app.model("Link", (m) => ({
      associations: { earlier: m.hasMany("Link", { foreignKey: "nextId", dependent: "destroy" }) },
    })),
  ]);

  test.each([
    ["between two tables", "deleteTeam(id: 1)", ["-players 1", "-players 2", "-teams 1"]],
    ["within a table", "deleteLink(id: 1)", ["-links 1", "-links 2", "-links 3"]],
    ["of one row", "deleteLink(id: 4)", ["-links 4"]],
  ])("%s is deleted whole", async (_, field, gone) => {
    expect(await store.changedBy(() => api.write(`${field} { count }`))).toEqual(gone);
  });
});

describe("a key that cascades on update", async () => {
  const clubs = pgTable("clubs", {
    id: id(),
    slug: text().notNull().unique(),
    fansCount: integer().notNull().default(0),
  });
  const fans = pgTable("fans", {
    id: id(),
    name: text(),
    clubSlug: text().references(() => clubs.slug, { onUpdate: "cascade" }),
  });
  const app = defineApp({ tables: { Club: clubs, Fan: fans }, casing: "snake_case" });
  const store = await createStore(
    app,
    "insert into clubs values (1, 'old', 2); insert into fans values (1, 'Ann', 'old'), (2, 'Cy', 'old');",
  );
  const api = await store.serve([
    app.model("Club", (m) => ({ associations: { fans: m.hasMany("Fan") } })),
    app.model("Fan", (m) => ({ associations: { club: m.belongsTo("Club", { counterCache: true }) } })),
  ]);

  test.each([
    ["by itself", 'updateClub(id: 1, input: { slug: "new" })'],
    ["from its child", 'updateFan(id: 1, input: { club: { update: { slug: "new" } } })'],
    ["from a child that changes too", 'updateFan(id: 1, input: { name: "Bo", club: { update: { slug: "new" } } })'],
    [
      "along with a child",
      'updateClub(id: 1, input: { slug: "new", fans: { update: [{ key: { id: 1 }, input: { name: "Bo" } }] } })',
    ],
  ])("leaves the counter alone when the parent is renamed %s", async (_, field) => {
    await api.write(`${field} { id }`);
    expect(await store.rows("select slug, fans_count from clubs")).toEqual(["new 2"]);
    expect(await store.rows("select club_slug from fans")).toEqual(["new", "new"]);
  });
});
