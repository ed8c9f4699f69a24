import { sql } from "drizzle-orm";
import { customType, geometry, pgTable, serial, text } from "drizzle-orm/pg-core";
import { defineApp } from "hasmany";
import { beforeEach, expect, test } from "vitest";
import { createApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";

const sealed = customType<{ data: string }>({
  dataType: () => "text",
  toDriver: (value) => `sealed:${Buffer.from(value).toString("base64")}`,
  fromDriver(value) {
    if (!String(value).startsWith("sealed:")) throw new Error("Never sealed.");
    return Buffer.from(String(value).slice(7), "base64").toString();
  },
});
const commaList = customType<{ data: string[] }>({
  dataType: () => "text",
  toDriver: (items) => items.join(),
  fromDriver: (value) => String(value).split(","),
});
const dollars = customType<{ data: number }>({
  dataType: () => "integer",
  toDriver: (amount) => Math.round(amount * 100),
  fromDriver: (cents) => Number(cents) / 100,
});
const flipped = (bytes: Uint8Array) => Buffer.from(bytes.map((byte) => byte ^ 0x2a));
const ciphered = customType<{ data: string; driverData: Buffer }>({
  dataType: () => "bytea",
  toDriver: (value) => flipped(Buffer.from(value)),
  fromDriver: (bytes) => String(flipped(bytes)),
});
const hex = customType<{ data: string; driverData: Buffer }>({
  dataType: () => "bytea",
  toDriver: (value) => Buffer.from(value, "hex"),
  fromDriver: (bytes) => Buffer.from(bytes).toString("hex"),
});
const lowered = customType<{ data: string }>({ dataType: () => "text", toDriver: (value) => sql`lower(${value})` });
const document = customType<{ data: object }>({
  dataType: () => "jsonb",
  toDriver: (value) => sql`${JSON.stringify(value)}::jsonb`,
});

const accounts = pgTable("accounts", {
  id: serial().primaryKey(),
  token: sealed(),
  codes: sealed().array(),
  secret: ciphered(),
  digest: hex(),
  roles: commaList(),
  price: dollars(),
  email: lowered().unique(),
  data: document(),
  state: text({ enum: ["open", "paid"] }),
  spot: geometry({ type: "point", mode: "xy" }),
});
// The domain stands in for PostGIS, of which only the name is needed before a row is stored.
const db = await createDatabase(`
  create domain geometry as text;
  create table accounts (id serial primary key, token text, codes text[], roles text, price int, email text unique,
    data jsonb, secret bytea, digest bytea, state text, spot geometry)`);
beforeEach(async () => void (await db.sql("truncate accounts restart identity")));

const seen: unknown[] = [];
const app = defineApp({ tables: { Account: accounts } });
const api = await createApi(
  app.schema([
    app.model("Account", () => ({
      validates: { token: { length: { max: 5 } } },
      callbacks: { beforeCreate: ({ row }) => void seen.push(row) },
    })),
    app.extend({
      typeDefs: "extend type Mutation { byRecords: Account }",
      resolvers: {
        Mutation: {
          async byRecords(_, __, { records }) {
            await records.Account.create({ email: "C@X.com", data: { size: 2 }, roles: ["a", "b"], price: 1.5 });
            return records.Account.find({ email: "c@x.COM" });
          },
        },
      },
    }),
  ]),
  db,
);
const create = async (input: string, fields: string) =>
  (await api.data(`mutation { createAccount(input: { ${input} }) { ${fields} } }`)).createAccount;
const stored = async (columns: string) => (await db.sql(`select ${columns} from accounts`)).flat();

test("a client's value goes through toDriver and comes back through fromDriver, in arrays and filters too", async () => {
  expect(await create('token: "abc", codes: ["x", null]', "token codes")).toEqual({ token: "abc", codes: ["x", null] });
  expect(await stored("token, codes")).toEqual(["sealed:YWJj", "{sealed:eA==,NULL}"]);
  expect(seen.at(-1)).toMatchObject({ token: "abc", codes: ["x", null] });
  const found = await api.data('{ accounts(where: { token: { in: ["abc"] }, codes: { contains: ["x"] } }) { id } }');
  expect(found.accounts).toEqual([{ id: "1" }]);
});

test("text that is kept in bytes goes through its cipher, and bytes that are only spelled as text stay bytes", async () => {
  const base64 = Buffer.from("test").toString("base64");
  const row = await create(`secret: "${base64}", digest: "${base64}"`, "secret digest");
  expect(row).toEqual({ secret: base64, digest: base64 });
  expect(seen.at(-1)).toMatchObject({ secret: "test", digest: "74657374" });
  expect(await stored("secret, digest")).toEqual(["\\x5e4f595e", "\\x74657374"]);
});

test("a validation sees the value, and not what is stored for it", async () => {
  const error = await api.error('mutation { createAccount(input: { token: "abcdef" }) { id } }');
  expect(error).toMatchObject({ issues: [{ code: "too_long" }] });
});

test("a stored value that fromDriver refuses is an error on its field", async () => {
  await db.sql("insert into accounts (token) values ('raw')");
  expect(await api.request("{ accounts { token } }")).toMatchObject({
    data: { accounts: [{ token: null }] },
    errors: [{ path: ["accounts", 0, "token"] }],
  });
});

test("a type whose values its scalar cannot carry is served as it is stored", async () => {
  expect(await create('roles: "a,b", price: 1200', "roles price")).toEqual({ roles: "a,b", price: 1200 });
  expect(seen.at(-1)).toMatchObject({ roles: ["a", "b"], price: 12 });
});

test("SQL that toDriver gives is run, for writes, keys and filters", async () => {
  expect((await api.data("mutation { byRecords { email data roles price } }")).byRecords).toEqual({
    email: "c@x.com",
    data: { size: 2 },
    roles: "a,b",
    price: 150,
  });
  const upsert = 'upsertAccount(key: { email: "C@x.com" }, create: {}, update: { email: "D\'@X.com" }) { id email }';
  expect((await api.data(`mutation { ${upsert} }`)).upsertAccount).toEqual({ id: "1", email: "d'@x.com" });
  expect((await api.data('{ accounts(where: { email: { in: ["a", "D\'@x.COM"] } }) { id } }')).accounts).toHaveLength(
    1,
  );
});

test("a text column takes only the values of its `enum`", async () => {
  expect(await create('state: "paid"', "state")).toEqual({ state: "paid" });
  const error = await api.error('mutation { createAccount(input: { state: "banana" }) { id } }');
  expect(error).toMatchObject({ issues: [{ path: ["input", "state"], code: "inclusion" }] });
});

test("but a row may be saved again with another value that it has already", async () => {
  await db.sql("insert into accounts (state) values ('legacy')");
  const plain = await createApi(app.schema([]), db);
  const save = (state: string) =>
    `mutation { updateAccount(id: 1, input: { state: "${state}", email: "a@b" }) { email } }`;
  expect(await plain.data(save("legacy"))).toEqual({ updateAccount: { email: "a@b" } });
  const bulk = (state: string) =>
    `mutation { updateAccounts(where: { id: { gt: 0 } }, input: { state: "${state}" }) { count } }`;
  const upsert = (state: string) =>
    `mutation { upsertAccount(key: { id: 1 }, create: {}, update: { state: "${state}" }) { id } }`;
  for (const write of [save, bulk, upsert]) {
    expect((await plain.request(write("legacy"))).errors).toBeUndefined();
    expect(await plain.error(write("banana"))).toMatchObject({ issues: [{ code: "inclusion" }] });
  }
});

test("a callback sees a point that is yet to be stored", async () => {
  await create('spot: "POINT(1 2.5)"', "id");
  expect(seen.at(-1)).toMatchObject({ spot: { x: 1, y: 2.5 } });
});
