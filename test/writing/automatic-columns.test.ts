import { sql } from "drizzle-orm";
import { boolean, integer, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { describe, expect, test } from "vitest";
import type { Json } from "../support/api.js";
import { engines } from "../support/database.js";
import { createStore, id, time } from "./support.js";

let tokens = 0;
const accounts = pgTable("accounts", {
  id: id(),
  name: text(),
  invoicesCount: integer(),
  billedAt: timestamp(),
  updatedAt: time(),
});
const invoices = pgTable("invoices", {
  id: id(),
  accountId: integer(),
  number: integer().notNull(),
  memo: text(),
  void: boolean().notNull().default(false),
  lockVersion: integer().notNull().default(0),
  createdAt: time(),
  updatedAt: time(),
});
const lines = pgTable("lines", { id: id(), invoiceId: integer(), text: text(), updatedAt: time() });
const summaries = pgTable("summaries", { id: id(), accountId: integer(), updatedAt: time() });
const keys = pgTable("keys", {
  id: id(),
  name: text().default("unnamed"),
  token: text()
    .notNull()
    .$defaultFn(() => `token ${++tokens}`),
  madeBy: text().$defaultFn(() => sql`upper(${"sql"})`),
  state: text().$onUpdate(() => "saved"),
  edits: integer()
    .default(0)
    .$onUpdate(() => sql`${keys.edits} + 1`),
  loud: text().generatedAlwaysAs(sql`upper(name)`),
});
const app = defineApp({
  tables: { Account: accounts, Invoice: invoices, Line: lines, Summary: summaries, Key: keys },
  casing: "snake_case",
});
const fixtures = `
  insert into accounts values (1, 'a', 2), (2, 'b', null);
  insert into invoices (id, account_id, number) values (1, 1, 1), (2, 1, 7);
  insert into lines values (1, 1, 'x');
  insert into summaries values (1, 1);
  insert into keys (id, token) values (1, 'first');`;

function models(touch: boolean) {
  return [
    app.model("Account", (m) => ({
      associations: { invoices: m.hasMany("Invoice"), summary: m.hasOne("Summary", { touch }) },
    })),
    app.model("Invoice", (m) => ({
      associations: {
        account: m.belongsTo("Account", { counterCache: true, touch: touch && "billedAt" }),
        lines: m.hasMany("Line"),
      },
      defaultScope: { where: { void: { eq: false } } },
      sequence: { number: { scope: ["accountId"] } },
    })),
    app.model("Line", (m) => ({ associations: { invoice: m.belongsTo("Invoice", { touch }) } })),
  ];
}

describe.each(engines)("on %s", async (engine) => {
  const store = await createStore(app, fixtures, { engine });
  const { rows } = store;
  const plain = await store.serve(models(false));
  const touching = await store.serve(models(true));
  const updated = () =>
    rows(
      ["accounts", "invoices", "lines", "summaries"]
        .map((table) => `(select '${table}', id from ${table} where updated_at > '2001-01-01' order by id)`)
        .join(" union all "),
    );

  test("no input holds what is kept for the client, and a create requires nothing that can be filled", () => {
    const fields = (type: string) =>
      Object.values<Json>(plain.schema.getType(type).getFields()).map(
        ({ name, type }) => `${name}${/!$/.test(type) ? "!" : ""}`,
      );
    expect(fields("InvoiceCreateInput")).toEqual(["accountId", "memo", "void", "account", "lines"]);
    expect(fields("InvoiceUpdateInput")).toEqual(["accountId", "memo", "void", "lockVersion", "account", "lines"]);
    expect(fields("AccountCreateInput")).toEqual(["name", "billedAt", "invoices", "summary"]);
    expect(fields("KeyCreateInput")).toEqual(["name", "token", "madeBy", "state", "edits"]);
  });

  describe("timestamps", () => {
    test("a create sets both to one time, and an update only the second", async () => {
      const made = await plain.write("createInvoice(input: {}) { createdAt updatedAt }");
      expect(made.createdAt).toBe(made.updatedAt);
      expect(Math.abs(Date.parse(made.createdAt) - Date.now())).toBeLessThan(600_000);
      const changed = await plain.write(`updateInvoice(id: 1, input: { memo: "m" }) { createdAt updatedAt }`);
      expect(changed.createdAt).toBe("2000-01-01T00:00:00.000Z");
      expect(Date.parse(changed.updatedAt)).toBeGreaterThanOrEqual(Date.parse(made.updatedAt));
    });

    test("a write that changes nothing touches nothing", async () => {
      const update = `updateLine(id: 1, input: { text: "x", invoiceId: "01" }) { id }
        updateInvoice(id: 1, input: { memo: null, lockVersion: 0, lines: { set: [{ id: 1 }] } }) { id }`;
      expect(await store.changedBy(() => touching.write(update))).toEqual([]);
    });

    test("they stay where only a counter or a child changes, and on a child whose key is cleared", async () => {
      await plain.write(`updateAccount(id: 1, input: { invoices: { disconnect: [{ id: 1 }], create: [{}] } }) { id }`);
      expect(await updated()).toEqual(["invoices 100"]);
    });

    test("server code may give its own", async () => {
      const times = { createdAt: new Date("1999-01-01"), updatedAt: new Date("1999-02-02") };
      expect(await plain.run(({ records }) => records.Invoice.create(times))).toMatchObject(times);
    });
  });

  describe("touch", () => {
    test.each([`updateLine(id: 1, input: { text: "y" })`, "createLine(input: { invoiceId: 1 })", "deleteLine(id: 1)"])(
      "%s climbs the chain, into a hasOne",
      async (field) => {
        await touching.write(`${field} { __typename }`);
        const others = (await updated()).filter((row) => !row.startsWith("lines"));
        expect(others).toEqual(["accounts 1", "invoices 1", "summaries 1"]);
        expect(await rows("select id from accounts where billed_at is not null")).toEqual(["1"]);
      },
    );

    test("it reaches the old and the new parent", async () => {
      await touching.write("updateInvoice(id: 2, input: { accountId: 2 }) { id }");
      expect(await updated()).toEqual(["accounts 1", "accounts 2", "invoices 2", "summaries 1"]);
    });

    test("it goes with a counter to a parent that a default scope hides", async () => {
      const api = await store.serve([
        app.model("Account", () => ({ defaultScope: { where: { name: { eq: "b" } } } })),
        app.model("Invoice", (m) => ({
          associations: { account: m.belongsTo("Account", { counterCache: true, touch: true }) },
        })),
      ]);
      await api.write("deleteInvoice(id: 1) { count }");
      expect(await rows("select invoices_count from accounts where updated_at > '2001-01-01'")).toEqual(["1"]);
    });

    test("two records that touch each other come to rest", async () => {
      const api = await store.serve([
        app.model("Account", (m) => ({ associations: { summary: m.hasOne("Summary", { touch: true }) } })),
        app.model("Summary", (m) => ({ associations: { account: m.belongsTo("Account", { touch: true }) } })),
      ]);
      await api.write(`updateAccount(id: 1, input: { name: "c" }) { id }`);
      expect(await updated()).toEqual(["accounts 1", "summaries 1"]);
    });
  });

  test.each([
    ["createInvoices(inputs: [{ accountId: 1 }, { accountId: 2 }, { accountId: 2 }, {}])", "3", "2"],
    ["updateInvoices(where: { accountId: { eq: 1 } }, input: { accountId: 2 })", "0", "2"],
    ["updateInvoice(id: 1, input: { account: { disconnect: true } })", "1", "null"],
    ["updateAccount(id: 2, input: { invoices: { set: [{ id: 1 }], create: [{}] } })", "1", "2"],
    ["updateAccount(id: 1, input: { invoices: { set: [] } })", "0", "null"],
    ["deleteInvoices(where: { id: { gt: 0 } })", "0", "null"],
  ])("counters follow %s", async (field, ...counts) => {
    await plain.write(`${field} { __typename }`);
    expect(await rows("select invoices_count from accounts order by id")).toEqual(counts);
  });

  describe("lockVersion", () => {
    const update = (input: string) => `updateInvoice(id: 1, input: { ${input} }) { lockVersion }`;

    test("rises with each change, and a stale one is a conflict even where nothing would change", async () => {
      expect(await plain.write(update(`memo: "a", lockVersion: 0`))).toEqual({ lockVersion: 1 });
      expect(await plain.write(update(`memo: "b"`))).toEqual({ lockVersion: 2 });
      expect(await plain.refusal(update(`memo: "b", lockVersion: 1`))).toMatchObject({ code: "CONFLICT" });
      expect(await plain.refusal(update(`memo: "c", lockVersion: 3`))).toMatchObject({ code: "CONFLICT" });
    });

    test("is checked in a nested update", async () => {
      const nested = `invoices: { update: [{ key: { id: 1 }, input: { memo: "a", lockVersion: 4 } }] }`;
      expect(await plain.refusal(`updateAccount(id: 1, input: { ${nested} }) { id }`)).toMatchObject({
        code: "CONFLICT",
      });
    });

    test("rises with a touch, which does not make the same write stale", async () => {
      const { lockVersion } = await touching.write(update("lockVersion: 0, lines: { create: [{}, {}] }"));
      expect(lockVersion).toBeGreaterThan(0);
    });
  });

  describe("a sequence", () => {
    test("goes on from each parent's highest number, in input order", async () => {
      const inputs = "[{ accountId: 2 }, { accountId: 1 }, { accountId: 2 }, {}, { account: { create: {} } }, {}]";
      const { nodes } = await plain.write(`createInvoices(inputs: ${inputs}) { nodes { number } }`);
      expect(nodes).toEqual([1, 8, 2, 1, 1, 2].map((number) => ({ number })));
    });

    test("counts the rows that a default scope hides", async () => {
      await store.sql("update invoices set void = true where id = 2");
      expect(await plain.write("createInvoice(input: { accountId: 1 }) { number }")).toEqual({ number: 8 });
    });

    test("gives a row that moves the next number of its new parent", async () => {
      await plain.write("createInvoice(input: { accountId: 2 }) { id }");
      expect(await plain.write("updateInvoice(id: 1, input: { accountId: 2 }) { number }")).toEqual({ number: 2 });
    });

    test("begins at `start`, and keeps a number that server code gives", async () => {
      const api = await store.serve([
        app.model("Invoice", () => ({ sequence: { number: { scope: ["accountId"], start: 1000 } } })),
      ]);
      const inputs = [{ accountId: 1 }, { accountId: 2, number: 2000 }, { accountId: 2 }];
      const made = await api.run(({ records }) => records.Invoice.createMany(inputs));
      expect(made).toMatchObject([{ number: 1000 }, { number: 2000 }, { number: 2001 }]);
    });
  });

  describe("Drizzle's functions", () => {
    const KEY = "{ name token madeBy state edits loud }";

    test("$defaultFn runs for each row that lacks the column, and the database fills the rest", async () => {
      tokens = 0;
      const inputs = `[{}, { name: null, token: "own", madeBy: "me", state: "new" }, { name: "c" }]`;
      expect((await plain.write(`createKeys(inputs: ${inputs}) { nodes ${KEY} }`)).nodes).toEqual([
        { name: "unnamed", token: "token 1", madeBy: "SQL", state: "saved", edits: 0, loud: "UNNAMED" },
        { name: null, token: "own", madeBy: "me", state: "new", edits: 0, loud: null },
        { name: "c", token: "token 2", madeBy: "SQL", state: "saved", edits: 0, loud: "C" },
      ]);
    });

    test("$onUpdate runs when the row changes, unless the column is given", async () => {
      const update = (input: string) => plain.write(`updateKey(id: 1, input: { ${input} }) ${KEY}`);
      expect(await update(`name: "unnamed"`)).toMatchObject({ state: null, edits: 0 });
      expect(await update(`name: "a"`)).toMatchObject({ state: "saved", edits: 1, token: "first", loud: "A" });
      expect(await update(`state: "own"`)).toMatchObject({ state: "own", edits: 2 });
    });
  });
});
