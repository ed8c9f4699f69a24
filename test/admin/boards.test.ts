import type { Page, Route } from "playwright-core";
import { beforeAll, describe, expect, test } from "vitest";
import { button, hasBrowser, heading, input, openPage, record, startApp } from "./support.js";

const SOURCE = `
import * as pg from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
const id = () => pg.serial().primaryKey();
const lockVersion = () => pg.integer().notNull().default(0);
const app = defineApp({
  casing: "snake_case",
  access: { read: true, write: true },
  tables: {
    Board: pg.pgTable("boards", { id: id(), name: pg.text().notNull(), memo: pg.text() }),
    Cover: pg.pgTable("covers", { id: id(), boardId: pg.integer(), title: pg.text().notNull() }),
    Card: pg.pgTable("cards", { id: id(), boardId: pg.integer().notNull(), title: pg.text().notNull(), position: pg.integer(), lockVersion: lockVersion() }),
    Ticket: pg.pgTable("tickets", { id: id(), name: pg.text().notNull(), parentId: pg.integer() }),
    Reply: pg.pgTable("replies", { id: id(), ticketId: pg.integer().notNull(), state: pg.text().notNull() }),
    Upload: pg.pgTable("uploads", { id: id(), ticketId: pg.integer() }),
  },
});
export default app.schema([
  app.model("Board", (m) => ({ associations: { cover: m.hasOne("Cover"), cards: m.hasMany("Card", { dependent: "destroy" }) } })),
  app.model("Cover", (m) => ({ associations: { board: m.belongsTo("Board") } })),
  app.model("Card", (m) => ({ associations: { board: m.belongsTo("Board") }, ordered: { position: { scope: ["boardId"] } } })),
  app.model("Ticket", (m) => ({
    associations: {
      parent: m.belongsTo("Ticket"),
      children: m.hasMany("Ticket", { foreignKey: "parentId", dependent: "destroy" }),
      drafts: m.hasMany("Reply", { where: { state: { eq: "draft" } }, dependent: "restrict" }),
      replies: m.hasMany("Reply", { dependent: "destroy" }),
      sentReplies: m.hasMany("Reply", { where: { state: { eq: "sent" } } }),
      uploads: m.hasMany("Upload", { dependent: "nullify" }),
      latestUpload: m.hasOne("Upload", { orderBy: [{ id: "DESC" }] }),
    },
  })),
  app.model("Reply", (m) => ({ associations: { ticket: m.belongsTo("Ticket") } })),
], { subscriptions: true });`;

const TABLES = `
  create table boards (id serial primary key, name text not null, memo text);
  create table covers (id serial primary key, board_id int unique, title text not null);
  create table cards (id serial primary key, board_id int not null, title text not null, position int, lock_version int not null default 0);
  create table tickets (id serial primary key, name text not null, parent_id int);
  create table replies (id serial primary key, ticket_id int not null, state text not null);
  create table uploads (id serial primary key, ticket_id int);
  create index on tickets (parent_id);
  create index on replies (ticket_id);
  insert into boards (name) values ('Plans'), ('Chores'), ('Trips');
  insert into cards (board_id, title, position) values (2, 'Sweep', 1);
  insert into cards (board_id, title, position) select 1, chr(64 + n), 10 * n from generate_series(1, 12) n;
  insert into tickets (name) select 'Old ' || n from generate_series(1, 1100) n;
  insert into tickets (name, parent_id) values ('Old child', 1), ('New child', 2), ('New', null);
  insert into replies (ticket_id, state) select id, 'sent' from tickets;
  insert into uploads (ticket_id) values (1100), (1103);
  analyze;`;

const FILE = `navigator.storage.getDirectory().then((folder) => folder.getFileHandle("picked.csv", { create: true }))`;

describe.skipIf(!hasBrowser)("the admin page of a live app", { timeout: 60_000 }, () => {
  let app: Awaited<ReturnType<typeof startApp>>;
  beforeAll(async () => {
    app = await startApp(SOURCE, TABLES);
  }, 60_000);

  const column = async (query: string) => (await app.sql(query)).map(([value]) => value);
  const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 15_000 });
  const group = (page: Page, name: string) => page.getByRole("group", { name, exact: true });
  const someoneElse = async (write: string) =>
    expect(await app.request(`mutation { ${write} { __typename } }`)).not.toHaveProperty("errors");

  test("an export streams to a picked file, which a cancelled one leaves empty", async () => {
    const page = await openPage(`${app.adminUrl}#/m/Ticket?columns=name`);
    await page.evaluate(`void (showSaveFilePicker = () => ${FILE})`);
    const stored = () => page.evaluate<string>(`${FILE}.then((file) => file.getFile()).then((file) => file.text())`);
    const start = async () => {
      await button(page, "Export").click();
      await page.getByLabel("Write straight to a file").check();
      await button(page, "Export CSV").click();
    };
    const holdLaterPages = (route: Route) => route.request().postDataJSON().variables.after || route.continue();
    await page.route("**/graphql", holdLaterPages);
    await start();
    await page.getByText("1,000 tickets so far").waitFor();
    await Promise.all([page.waitForEvent("requestfailed"), button(page, "Cancel").click()]);
    await page.getByRole("dialog").waitFor({ state: "detached" });
    expect(await stored()).toBe("");

    await page.unrouteAll();
    await start();
    await page.getByText("Exported 1,103 tickets.").waitFor();
    expect((await stored()).split("\r\n")).toEqual([
      "Name",
      ...(await column("select name from tickets order by id")),
      "",
    ]);
  });

  test("a row lands where it is dragged or stepped to, also in a list with gaps", async () => {
    const page = await openPage(app.adminUrl + record("Board", 1), { viewport: { width: 1280, height: 1000 } });
    const row = (name: string) => page.getByRole("row").filter({ has: page.getByRole("link", { name, exact: true }) });
    const expectOrder = async (moved: string, order: string) => {
      await page.getByText(`Moved ${moved}.`).waitFor();
      expect((await column("select title from cards where board_id = 1 order by position")).join("")).toBe(order);
      await eventually(() => page.locator("td.self").allInnerTexts()).toEqual([...order.slice(0, 10)]);
    };
    await row("D").locator(".grip").dragTo(row("B"));
    await expectOrder("D", "ADBCEFGHIJKL");
    await row("A").locator(".grip").dragTo(row("C"));
    await expectOrder("A", "DBCAEFGHIJKL");
    await app.sql("update cards set position = 10 * position where board_id = 1");
    await page.reload();
    await button(page, "Move J down").click();
    await expectOrder("J", "DBCAEFGHIKJL");
  });

  test("a form follows others' changes wherever it has none of its own", async () => {
    const page = await openPage(`${app.adminUrl}${record("Board", 2)}/edit`);
    await input(page, "Name").fill("Mine");
    await button(page, "Edit Sweep").click();
    await someoneElse(`updateBoard(id: 2, input: { name: "Theirs", memo: "Weekly",
      cards: { update: [{ key: { id: 1 }, input: { title: "Mop" } }] } })`);
    await page.getByText("Someone else has since changed this to “Theirs”.").waitFor();
    expect([await input(page, "Name").inputValue(), await input(page, "Memo").inputValue()]).toEqual([
      "Mine",
      "Weekly",
    ]);
    await input(group(page, "Mop"), "Title").fill("Mop twice");
    await button(page, "Save").click();
    await heading(page, "Mine");
    expect(
      await app.sql("select name, memo, title from boards join cards on board_id = boards.id where boards.id = 2"),
    ).toEqual([["Mine", "Weekly", "Mop twice"]]);
  });

  test("a hasOne is added, changed and deleted in its owner's form, but not one that has replaced it", async () => {
    const page = await openPage(`${app.adminUrl}${record("Board", 3)}/edit`);
    const covers = () => app.sql("select board_id, title from covers order by id");
    const saveAndReturn = async () => {
      await button(page, "Save").click();
      await page.getByRole("link", { name: "Edit", exact: true }).click();
    };
    await button(page, "Add cover").click();
    await input(page, "Title").fill("Map");
    await saveAndReturn();
    await button(page, "Edit Map").click();
    await input(page, "Title").fill("Globe");
    await saveAndReturn();
    expect(await covers()).toEqual([["3", "Globe"]]);

    await button(page, "Delete Globe").click();
    await someoneElse(`updateBoard(id: 3, input: { cover: { create: { title: "Leather" } } })`);
    await button(page, "Save").click();
    await group(page, "Cover").getByText("is no longer the one").waitFor();
    await button(page, "Keep Globe").click();
    await button(page, "Delete Leather").click();
    await button(page, "Save").click();
    await heading(page, "Trips");
    expect(await covers()).toEqual([[null, "Globe"]]);
  });

  test("a hasOne that picks by order offers no unlink, which would reach the other rows too", async () => {
    const page = await openPage(`${app.adminUrl}${record("Ticket", 1103)}/edit`);
    await button(page, "Latest upload").click();
    await eventually(() => group(page, "Upload #2").getByRole("button").allInnerTexts()).toEqual(["Edit", "Delete"]);
  });

  test("a delete of over 1,000 rows says what goes along, and takes just that", async () => {
    const page = await openPage(`${app.adminUrl}#/m/Ticket?q=Old`);
    await page.getByLabel("Select this page").check();
    await button(page, "Select all that match").click();
    await button(page, "Delete").click();
    await eventually(() => page.locator(".effects li > div").allInnerTexts()).toEqual([
      "1 ticket (children) will be deleted too",
      "1 reply will be deleted too",
      "1,101 replies will be deleted too",
      "1 upload will be kept, with the link cleared",
    ]);
    await button(page, "Delete 1,101 tickets").click();
    await page.getByText("Deleted 1,101 tickets.").waitFor();
    expect(await column("select name from tickets")).toEqual(["New"]);
    expect(await column("select ticket_id from replies")).toEqual(["1103"]);
    expect(await column("select ticket_id from uploads order by id")).toEqual([null, "1103"]);
  });
});
