import { createProject } from "../support/cli.js";

export const ledgerSql = `
  create table accounts (id serial primary key, name text not null unique, invoices_count int not null default 0);
  create table invoices (
    id serial primary key,
    account_id int not null references accounts,
    number int not null,
    issued_at timestamptz not null default '2024-01-31 09:30:00+00',
    unique (account_id, number)
  );
  create view slow as select 1 as id from pg_sleep(60);
  create view servers as select 1 as id, pg_is_in_recovery() as replica;
  insert into accounts (name) values ('Acme');`;

/** A project that anyone may read and write, with these server options. */
export function createLedger(server: object = {}) {
  return createProject({
    "schema/index.ts": `
      import { boolean, integer, pgTable, pgView, serial, text, timestamp, unique } from "drizzle-orm/pg-core";
      import { defineApp } from "hasmany";

      const accounts = pgTable("accounts", {
        id: serial().primaryKey(),
        name: text().notNull().unique(),
        invoicesCount: integer().notNull().default(0),
      });
      const invoices = pgTable("invoices", {
        id: serial().primaryKey(),
        accountId: integer().notNull().references(() => accounts.id),
        number: integer().notNull(),
        issuedAt: timestamp({ withTimezone: true }).notNull().defaultNow(),
      }, (invoice) => [unique().on(invoice.accountId, invoice.number)]);
      const slow = pgView("slow", { id: integer() }).existing();
      const servers = pgView("servers", { id: integer(), replica: boolean() }).existing();

      const app = defineApp({
        tables: { Account: accounts, Invoice: invoices, Sloth: slow, Server: servers },
        casing: "snake_case",
        access: { read: true, write: true },
      });

      export const server = ${JSON.stringify(server)};
      export default app.schema([
        app.model("Account", (m) => ({ associations: { invoices: m.hasMany("Invoice") } })),
        app.model("Invoice", (m) => ({
          associations: { account: m.belongsTo("Account", { counterCache: true }) },
          sequence: { number: { scope: ["accountId"] } },
        })),
      ]);`,
  });
}

export const ADD_INVOICE = 'mutation { createInvoice(input: { accountId: "1" }) { number } }';
export const READ_ACCOUNT = '{ account(id: "1") { invoicesCount invoices(orderBy: [{ number: ASC }]) { number } } }';

/** What READ_ACCOUNT gives after that many invoices. */
export function accountWith(count: number) {
  const invoices = Array.from({ length: count }, (_, index) => ({ number: index + 1 }));
  return { data: { account: { invoicesCount: count, invoices } } };
}
