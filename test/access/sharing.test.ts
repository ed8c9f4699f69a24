import { boolean, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import { createStore, id } from "../writing/support.js";
import { ann, as, bob, type Context, context } from "./support.js";

const app = defineApp({
  tables: {
    User: pgTable("users", { id: id() }),
    Sheet: pgTable("sheets", { id: id(), ownerId: integer(), title: text(), listed: boolean() }),
    Cell: pgTable("cells", { id: id(), sheetId: integer(), value: text() }),
    Share: pgTable(
      "shares",
      { sheetId: integer().notNull(), userId: integer().notNull(), canEdit: boolean().notNull().default(false) },
      (t) => [primaryKey({ columns: [t.sheetId, t.userId] })],
    ),
  },
  casing: "snake_case",
  context,
});

const store = await createStore(
  app,
  `insert into users values (1), (2), (3), (4);
   insert into sheets values (1, 1, 'plans', false), (2, 1, 'prices', true), (3, 2, 'of Bob', false);
   insert into cells values (1, 1, 'secret');`,
);

const ownedOrShared = (viewer: number, share: object = {}) => ({
  OR: [{ ownerId: { eq: viewer } }, { shares: { some: { userId: { eq: viewer }, ...share } } }],
});
const readable = ({ viewer }: Context) => ({ OR: [{ listed: { eq: true } }, ownedOrShared(viewer)] });
const editable = ({ viewer }: Context) => ownedOrShared(viewer, { canEdit: { eq: true } });

const api = await store.serve([
  app.model("User", (m) => ({
    associations: { shares: m.hasMany("Share"), sheets: m.hasMany("Sheet", { through: "shares" }) },
    access: { read: true, update: ({ viewer }) => ({ id: { eq: viewer } }) },
  })),
  app.model("Sheet", (m) => ({
    associations: {
      shares: m.hasMany("Share", { dependent: "deleteAll" }),
      users: m.hasMany("User", { through: "shares" }),
      cells: m.hasMany("Cell"),
    },
    access: { read: readable, write: editable },
  })),
  app.model("Cell", (m) => ({
    associations: { sheet: m.belongsTo("Sheet") },
    access: { read: (context) => ({ sheet: readable(context) }), write: (context) => ({ sheet: editable(context) }) },
  })),
  app.model("Share", (m) => ({
    associations: { sheet: m.belongsTo("Sheet"), user: m.belongsTo("User") },
    access: { read: (context) => ({ sheet: readable(context) }), write: (context) => ({ sheet: editable(context) }) },
  })),
]);

const share = (input: string) => api.write(`updateSheet(id: 1, input: { ${input} }) { id }`, {}, ann);
const refused = async (fields: string, headers = bob) => (await api.refusal(fields, {}, headers)).message;
const asBob = (input: string) => refused(`updateUser(id: 2, input: { ${input} }) { id }`);
const query = "{ sheet(id: 1) { title cells { value } } }";

describe("a record that is shared read-only", () => {
  test("is seen with its children by that user alone, until the share is taken back", async () => {
    await share("users: { connect: [{ id: 2 }] }");
    expect(await api.data(query, {}, bob)).toEqual({ sheet: { title: "plans", cells: [{ value: "secret" }] } });
    expect(await api.data(query, {}, as(3))).toEqual({ sheet: null });
    await share("users: { disconnect: [{ id: 2 }] }");
    expect(await api.data("{ sheet(id: 1) { id } cells { id } }", {}, bob)).toEqual({ sheet: null, cells: [] });
  });

  test("cannot be changed, emptied, passed on or made editable by them", async () => {
    await share("users: { connect: [{ id: 2 }] }");
    const attempts = {
      'updateSheet(id: 1, input: { title: "x" }) { id }': "update this Sheet",
      "deleteSheet(id: 1) { count }": "delete this Sheet",
      "updateSheet(id: 3, input: { cells: { connect: [{ id: 1 }] } }) { id }": "update this Cell",
      "createCell(input: { sheetId: 1 }) { id }": "create this Cell",
      "createShare(input: { sheetId: 1, userId: 3 }) { userId }": "create this Share",
      "updateShare(sheetId: 1, userId: 2, input: { canEdit: true }) { userId }": "update this Share",
    };
    for (const [fields, deed] of Object.entries(attempts))
      expect(await refused(fields)).toBe(`The caller may not ${deed}.`);
  });
});

describe("where editors may add editors", () => {
  const message = "The caller may not create this Share.";
  const selfMade = "shares: { create: [{ sheetId: 2, canEdit: true }] }";

  test("an editor can, and a new sheet can come with its shares and cells", async () => {
    await share("shares: { create: [{ userId: 2, canEdit: true }] }");
    const both = "[{ sheetId: 1, userId: 3 }, { sheetId: 3, userId: 2 }]";
    expect(await api.write(`createShares(inputs: ${both}) { count }`, {}, bob)).toEqual({ count: 2 });
    const input = "{ ownerId: 2, shares: { create: [{ userId: 3 }] }, cells: { connect: [{ id: 1 }] } }";
    expect(await api.write(`createSheet(input: ${input}) { cells { value } }`, {}, bob)).toEqual({
      cells: [{ value: "secret" }],
    });
  });

  test("the first editor of a new sheet can add themselves, from either end", async () => {
    const editor = "userId: 2, canEdit: true";
    await api.write(`createSheet(input: { shares: { create: [{ ${editor} }] } }) { id }`, {}, bob);
    await api.write(`createShare(input: { ${editor}, sheet: { create: {} } }) { userId }`, {}, bob);
    expect(await store.rows("select sheet_id, user_id from shares order by 1")).toEqual(["100 2", "101 2"]);
    const both = `[{ ${editor}, sheet: { create: {} } }, { ${editor}, sheetId: 2 }]`;
    expect(await refused(`createShares(inputs: ${both}) { count }`)).toBe(message);
  });

  test("a stranger's share does not vouch for itself, nor for another made with it", async () => {
    const own = "{ sheetId: 2, userId: 2, canEdit: true }";
    expect(await refused(`createShare(input: ${own}) { userId }`)).toBe(message);
    expect(await refused(`createShares(inputs: [{ sheetId: 2, userId: 4 }, ${own}]) { count }`)).toBe(message);
    expect(await asBob(selfMade)).toBe(message);
  });

  test("a share cannot be moved to a sheet that it would then vouch for", async () => {
    await store.sql("insert into shares values (3, 2, true)");
    expect(
      await refused("updateShare(sheetId: 3, userId: 2, input: { sheet: { connect: { id: 2 } } }) { userId }"),
    ).toBe("The caller may not update this Share.");
  });

  test("a forbidden share earns nothing on its way: it cannot delete its sheet, or take the sheet over", async () => {
    expect(await asBob(`${selfMade}, sheets: { delete: [{ id: 2 }] }`)).toBe(message);
    expect(await asBob(`${selfMade}, sheets: { update: [{ key: { id: 2 }, input: { ownerId: 2 } }] }`)).toBe(message);
  });
});
