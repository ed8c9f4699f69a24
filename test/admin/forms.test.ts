import type { Page } from "playwright-core";
import { beforeAll, describe, expect, test } from "vitest";
import {
  button,
  expectAccessible,
  hasBrowser,
  heading,
  input,
  openPage,
  record,
  startApp,
  startExample,
  tokenFor,
} from "./support.js";

const HOSTILE = `<img src=x onerror="throw 1">'"; --%`;

const SOURCE = `
import * as pg from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
const id = () => pg.serial().primaryKey();
const size = pg.pgEnum("size", ["small", "large"]);
const bytea = pg.customType({ dataType: () => "bytea" });
const app = defineApp({
  casing: "snake_case",
  access: { read: true, write: true },
  tables: {
    Order: pg.pgTable("orders", {
      id: id(), type: pg.text(), name: pg.text().notNull(), memo: pg.text(), size: size(), paid: pg.boolean().notNull().default(true),
      total: pg.numeric(), big: pg.bigint({ mode: "bigint" }), weight: pg.doublePrecision(), day: pg.date(), opens: pg.time(),
      due: pg.timestamp({ withTimezone: true }), extra: pg.jsonb(), words: pg.text().array(), seal: bytea(), stops: pg.jsonb(),
      lockVersion: pg.integer().notNull().default(0),
    }),
    Line: pg.pgTable("lines", { id: id(), orderId: pg.integer().notNull(), shelfAisle: pg.integer(), shelfBay: pg.integer(), quantity: pg.integer().notNull() }),
    Shelf: pg.pgTable("shelves", { aisle: pg.integer().notNull(), bay: pg.integer().notNull(), name: pg.text() }, (t) => [pg.primaryKey({ columns: [t.aisle, t.bay] })]),
    Claim: pg.pgTable("claims", { id: id(), lineId: pg.integer() }),
  },
  subtypes: { RushOrder: "Order" },
  documents: { Stop: { city: pg.text(), floor: pg.integer() } },
});
export default app.schema([
  app.model("Order", (m) => ({ associations: { lines: m.hasMany("Line", { dependent: "destroy" }), stops: m.embedsMany("Stop") } })),
  app.model("Line", (m) => ({
    associations: { order: m.belongsTo("Order"), shelf: m.belongsTo("Shelf", { foreignKey: ["shelfAisle", "shelfBay"] }), claims: m.hasMany("Claim", { dependent: "restrict" }) },
    validates: { quantity: { numericality: { greaterThan: 0 } } },
  })),
]);`;

const TABLES = `
  create type size as enum ('small', 'large');
  create table orders (id serial primary key, type text, name text not null, memo text, size size, paid boolean not null default true,
    total numeric, big bigint, weight float8, day date, opens time, due timestamptz, extra jsonb, words text[], seal bytea, stops jsonb,
    lock_version int not null default 0);
  create table lines (id serial primary key, order_id int not null, shelf_aisle int, shelf_bay int, quantity int not null);
  create table shelves (aisle int, bay int, name text, primary key (aisle, bay));
  create table claims (id serial primary key, line_id int);
  insert into shelves values (1, 1, 'Flour'), (1, 2, 'Salt');
  insert into orders (id, name, memo, due, stops) values
    (101, 'Weekly', 'Ring twice', '2024-01-31 09:30:00.123456Z', '[{"city": "Porto", "floor": 2}]'), (102, 'Bulk', null, null, null);
  insert into lines (order_id, quantity) select 102, n from generate_series(1, 25) n;
  insert into claims (line_id) values (25);`;

/** The variables of each mutation that the page sends from now on. */
function mutationsOf(page: Page): { input?: unknown }[] {
  const sent: { input?: unknown }[] = [];
  page.on("request", (request) => {
    const body = request.method() === "POST" ? request.postDataJSON() : undefined;
    if (body?.query.startsWith("mutation")) sent.push(body.variables);
  });
  return sent;
}

async function pick(page: Page, label: string, text: string): Promise<void> {
  await input(page, label).fill(text);
  await page.getByRole("listbox").getByRole("option").first().waitFor();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
}

describe.skipIf(!hasBrowser)("forms for every type of column", { timeout: 60_000 }, () => {
  let app: Awaited<ReturnType<typeof startApp>>;
  beforeAll(async () => {
    app = await startApp(SOURCE, TABLES);
  }, 60_000);

  test("a new row of a subtype stores each value exactly, and hostile text stays text", async () => {
    const page = await openPage(`${app.adminUrl}#/m/Order/new`, { timezoneId: "Europe/Berlin" });
    await input(page, "Type").selectOption("RushOrder");
    const typed = {
      Name: HOSTILE,
      Total: "12345678901234567890.10",
      Big: "9007199254740993",
      Weight: "1.5",
      Day: "2024-02-29",
      Opens: "09:30:15",
      Due: "2024-07-01T12:00",
      Seal: "aGk=",
      Extra: "{",
    };
    for (const [label, text] of Object.entries(typed)) await input(page, label).fill(text);
    await input(page, "Size").selectOption("LARGE");
    await button(page, "Default for Memo").click();
    await button(page, "Add item to Words").click();
    await input(page, "Words, item 1").fill(HOSTILE);
    await button(page, "Create rush order").click();
    await page.locator(":focus").getByText("is not valid JSON").waitFor();
    await expectAccessible(page);
    await input(page, "Extra").fill(JSON.stringify([HOSTILE]));
    await input(page, "Name").press("Enter");
    await heading(page, HOSTILE);
    expect(await page.locator("main img").count()).toBe(0);
    const [row] = await app.sql`select type, name, memo, size, paid, total::text, big::text, weight, day::text,
      opens::text, (due at time zone 'UTC')::text as due, extra->>0, words[1], encode(seal, 'escape') as seal from orders where id = 1`;
    const { Total, Big, Weight, Day, Opens } = typed;
    expect(row).toEqual([
      "RushOrder",
      HOSTILE,
      "",
      "large",
      "t",
      Total,
      Big,
      Weight,
      Day,
      Opens,
      "2024-07-01 10:00:00",
      HOSTILE,
      HOSTILE,
      "hi",
    ]);
  });

  test("only changes are sent, and they outlast a misclick, a reload and a conflict", async () => {
    const page = await openPage(`${app.adminUrl}${record("Order", 101)}/edit`);
    const sent = mutationsOf(page);
    await button(page, "Set NULL for Memo").click();
    await input(page, "City").fill("Braga");
    await page.getByRole("link", { name: "Cancel" }).click();
    await button(page, "Keep editing").click();
    await app.sql`update orders set name = 'Theirs', lock_version = 1 where id = 101`;
    page.on("dialog", (dialog) => dialog.accept());
    await page.reload();
    await button(page, "Save").click();
    await button(page, "Save my changes anyway").click();
    await heading(page, "Theirs");
    const changes = { memo: null, stops: [{ city: "Braga", floor: 2 }] };
    expect(sent.map(({ input }) => input)).toEqual([{ ...changes, lockVersion: 0 }, changes]);
  });

  test("children of several pages are saved in one mutation, with an issue at its own field", async () => {
    const page = await openPage(`${app.adminUrl}${record("Order", 102)}/edit`);
    const sent = mutationsOf(page);
    await button(page, "Edit Line #2").click();
    const second = input(page.getByRole("group", { name: "Line #2", exact: true }), "Quantity");
    await second.fill("0");
    await pick(page, "Shelf", "sal");
    await button(page, "Next page of Lines").click();
    await button(page, "Delete Line #11").click();
    await button(page, "Add line").click();
    await input(page.getByRole("group", { name: "New line 1" }), "Quantity").fill("7");
    await button(page, "Save").click();
    await page.locator(":focus").getByText("must be greater than 0").waitFor();
    expect(await second.getAttribute("aria-invalid")).toBe("true");
    await expectAccessible(page);
    await second.fill("3");
    await button(page, "Save").click();
    await heading(page, "Bulk");
    expect(sent).toHaveLength(2);
    expect(sent[1]?.input).toEqual({
      lockVersion: 0,
      lines: {
        delete: [{ id: "11" }],
        update: [{ key: { id: "2" }, input: { quantity: 3, shelf: { connect: { aisle: "1", bay: "2" } } } }],
        create: [{ quantity: 7 }],
      },
    });

    await button(page, "Delete").click();
    await page.getByText("25 lines will be deleted too").waitFor();
    await page.getByRole("heading", { name: "In the way of this delete" }).waitFor();
    expect(await page.getByRole("dialog").getByRole("listitem").first().innerText()).toBe(
      "1 claim must be removed first",
    );
    await button(page, "Delete order").click();
    await page.getByText("this Line still has claims").waitFor();
    await expectAccessible(page);
  });

  test("a bulk update sets only the chosen field", async () => {
    const page = await openPage(`${app.adminUrl}#/m/Shelf`);
    await page.getByRole("checkbox").first().check();
    await button(page, "Update").click();
    await input(page, "Field to set").selectOption("name");
    await input(page.getByRole("dialog"), "Name").fill("Empty");
    await button(page, "Update 2 shelves").click();
    await page.getByText("Updated 2 shelves.").waitFor();
    expect([...(await app.sql`select distinct name from shelves`)]).toEqual([["Empty"]]);
  });
});

describe.skipIf(!hasBrowser)("records and forms of the example", { timeout: 60_000 }, () => {
  let app: Awaited<ReturnType<typeof startExample>>;
  beforeAll(async () => {
    app = await startExample();
    await app.sql`insert into users (name, email) values ('Ann', 'ann@example.com')`;
    await app.sql`insert into photos (author_id, url, caption, published) values (1, 'https://example.com/a', 'Dusk', true)`;
    await app.sql`insert into tags (name) values ('travel')`;
  }, 60_000);

  test("a comment gets a polymorphic parent, and its delete can be undone", async () => {
    const extraHTTPHeaders = { authorization: `Bearer ${await tokenFor(1)}` };
    const page = await openPage(`${app.adminUrl}#/m/Comment/new`, { extraHTTPHeaders });
    await pick(page, "Author", "an");
    await input(page, "Type of Commentable").selectOption("Photo");
    await pick(page, "Commentable", "1");
    await input(page, "Body").fill("Lovely");
    await page.keyboard.press("Control+Enter");
    await heading(page, "Lovely");
    await button(page, "Delete").click();
    await button(page, "Delete comment").click();
    await button(page, "Undo").click();
    await page.getByRole("link", { name: "Dusk" }).click();
    await page.getByRole("link", { name: "Edit" }).click();
    await pick(page, "Link tag", "trav");
    await button(page, "Save").click();
    await page.getByRole("region", { name: "Comments" }).getByRole("link", { name: "Lovely" }).waitFor();
    expect(await app.sql`select from taggings where taggable_type = 'Photo'`).toHaveLength(1);
  });

  test("a caller with few rights is offered no action, and is told of a missing row", async () => {
    const page = await openPage(`${app.adminUrl}${record("User", 1)}`);
    await page.getByRole("region", { name: "Photos" }).getByRole("link", { name: "Dusk" }).waitFor();
    expect(await page.getByRole("link", { name: "Edit" }).or(button(page, "Delete")).count()).toBe(0);
    await expectAccessible(page);
    await page.goto(`${app.adminUrl}${record("User", 9)}`);
    await page.getByText("User not found").waitFor();
  });
});
