import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { printSchema } from "graphql";
import { beforeAll, describe, expect, test } from "vitest";
import { writeFiles } from "../support/cli.js";
import { createDatabase, hasNullsNotDistinct } from "../support/database.js";
import { type Pulled, projectOn, pull } from "./adopt.js";

const EVERY_KIND = `
  create type mood as enum ('so-so', 'glad');
  create domain percent as integer not null default 50;
  create table kinds (
    id bigint generated always as identity primary key,
    small smallint default -1, big bigint default 9007199254740993, price numeric(8, 2) default 1.5,
    ratio real default 0.25, flag boolean default true, empty text default '', quoted varchar(20) default 'it''s',
    letter char(2) default 'a', token_count integer default 7, day date default '2020-02-29',
    clock time(3) default '09:30', seen timestamptz default '2020-01-01Z', doc jsonb default '{"a": [1]}',
    bytes bytea default '\\x01', words text[] default '{a,"b c"}', grid integer[][] default '{{1},{2}}',
    mood mood default 'so-so', moods mood[] default '{glad}', span int4range default '[1,3)',
    lexemes tsvector default 'cat', pause interval default '1 day', host inet default '10.0.0.1', share percent,
    twice integer generated always as (small * 2) stored);
  comment on table kinds is 'Of every kind';
  comment on column kinds.price is 'Before tax';
  create schema billing;
  create table billing.plans (region text, code text, name text, primary key (region, code));
  create unique index plans_by_name on billing.plans (name);
  create table events (id serial, at date, primary key (id, at)) partition by range (at);
  create table events_2020 partition of events for values from ('2020-01-01') to ('2021-01-01');
  create view plan_names as select name from billing.plans;
  create materialized view totals as select 1 as total;
  create table schema_migrations (version text primary key);
  insert into billing.plans values ('eu', 'a', 'Basic');
  insert into events (at) values ('2020-05-01');`;

describe("a database with every kind of column and relation", () => {
  let pulled: Pulled;
  beforeAll(async () => {
    pulled = await pull(EVERY_KIND);
  });

  test("gives files that type-check", async () => expect(await pulled.typeErrors()).toBe(""));

  test("gives models in which check finds nothing wrong", async () => {
    expect(await pulled.run("check")).toMatchObject({ code: 0, stdout: "The database agrees with the models.\n" });
  });

  test("keeps every default, so a create needs no input", async () => {
    const columns = pulled.fieldsOf("Kind").join(" ");
    expect((await pulled.api.data(`mutation { createKind(input: {}) { ${columns} } }`)).createKind).toEqual({
      ...{ id: "1", small: -1, big: "9007199254740993", price: "1.50", ratio: 0.25, flag: true, empty: "" },
      ...{ quoted: "it's", letter: "a ", tokenCount: 7, day: "2020-02-29", clock: "09:30:00" },
      ...{ seen: "2020-01-01T00:00:00.000Z", doc: { a: [1] }, bytes: "AQ==", words: ["a", "b c"], grid: [[1], [2]] },
      ...{ mood: "SO_SO", moods: ["GLAD"], span: "[1,3)", lexemes: "'cat'", pause: "1 day", host: "10.0.0.1" },
      ...{ share: 50, twice: -2 },
    });
  });

  test("serves other schemas, composite keys, unique indexes, views and partitioned tables", async () => {
    const query = `{ billingPlan(region: "eu", code: "a") { name } billingPlanBy(key: { name: "Basic" }) { code }
      planNames { name } totals { total } events { at } }`;
    expect(await pulled.api.data(query)).toEqual({
      billingPlan: { name: "Basic" },
      billingPlanBy: { code: "a" },
      planNames: [{ name: "Basic" }],
      totals: [{ total: 1 }],
      events: [{ at: "2020-05-01" }],
    });
  });

  test("has no model for a partition or a migration tool's table", async () => {
    expect(await readdir(join(pulled.cwd, "schema/models"))).toEqual(
      ["billing-plan", "event", "kind", "plan-name", "total"].map((name) => `${name}.ts`),
    );
  });

  test("turns comments into descriptions", () => {
    const sdl = printSchema(pulled.api.schema);
    expect(sdl).toContain('"""Of every kind"""\ntype Kind');
    expect(sdl).toContain('"""Before tax"""\n  price:');
  });
});

test("a unique key in which NULLs clash says so, be it a constraint or an index", async ({ skip }) => {
  skip(!hasNullsNotDistinct, "needs Postgres 15");
  const pulled = await pull(`create table slots (id serial primary key, a int, b int, c int, d int,
    constraint by_a unique nulls not distinct (a), constraint by_c unique (c));
    create unique index by_b on slots (b) nulls not distinct;
    create unique index by_d on slots (d) nulls not distinct where id > 0`);
  const tables = await pulled.read("tables.ts");
  expect(tables.match(/\w+(?="\)\.on\(t\.\w\)\.nullsNotDistinct)/g)).toEqual(["by_a", "by_b"]);
  expect(pulled.whyOmitted("by_d")).toBe("Drizzle cannot declare it");
  expect(await pulled.typeErrors()).toBe("");
});

test("columns that look like secrets are hidden, and named", async () => {
  const pulled = await pull(`create table users (id serial primary key, email text, password_digest text,
    encrypted_password text, reset_token text, otp_secret text, "apiKey" text, token_sent_at timestamp)`);
  expect(pulled.fieldsOf("User")).toEqual(["id", "email", "tokenSentAt"]);
  expect(pulled.notices.match(/(?<=Hid User\.)\w+/g)).toEqual(
    "passwordDigest encryptedPassword resetToken otpSecret apiKey".split(" "),
  );
});

test("text from the database stays text in the generated source", async () => {
  const evil = `\`\${globalThis.pwned = 1}\` */ "\\\n\u2028`;
  const [name, literal] = [`"${evil.replaceAll('"', '""')}"`, `'${evil}'`];
  const pulled = await pull(`
    create type ${name} as enum (${literal});
    create table things (id serial primary key, ${name} text default ${literal}, "__proto__" ${name},
      built text default (${literal} || 'x'));
    comment on table things is ${literal};
    create unique index on things (built) where built <> ${literal};
    insert into things default values`);
  expect(await pulled.api.data("{ things { globalThisPwned1 built } }")).toEqual({
    things: [{ globalThisPwned1: evil, built: `${evil}x` }],
  });
  expect(pulled.api.schema.getType("Thing")?.description).toBe(evil);
  expect(globalThis).not.toHaveProperty("pwned");
});

describe("the command", () => {
  const NOTES = "create table notes (id serial primary key, body text); insert into notes (body) values ('hi')";

  test("overwrites nothing without --force", async () => {
    const project = await projectOn(await createDatabase(NOTES), { "schema/models/note.ts": "mine" });
    expect(await project.run("pull")).toMatchObject({ code: 1, stderr: expect.stringContaining("Add --force") });
    expect(await readdir(join(project.cwd, "schema"))).toEqual(["models"]);
    expect(await project.read("models/note.ts")).toBe("mine");

    await writeFiles(project.cwd, { "schema/seed.ts": "mine too" });
    expect(await project.run("pull", "--force")).toMatchObject({
      code: 0,
      stdout: "Wrote 1 model with 0 associations to schema.\n",
    });
    expect(await project.read("models/note.ts")).toContain('app.model("Note"');
    expect(await project.read("seed.ts")).toBe("mine too");
  });

  test("with --public-read lets anyone read and no one write, and needs no right to write itself", async () => {
    const db = await createDatabase(NOTES);
    const name = new URL(db.url).pathname.slice(1);
    await db.sql(`alter database ${name} set default_transaction_read_only = on`);
    const project = await projectOn(db);
    expect(await project.run("pull", "--public-read")).toMatchObject({ code: 0 });
    await db.sql(`alter database ${name} reset default_transaction_read_only`);
    const api = await project.serve();
    expect(await api.data("{ notes { body } }")).toEqual({ notes: [{ body: "hi" }] });
    expect(await api.error("mutation { deleteNote(id: 1) { count } }")).toMatchObject({ code: "FORBIDDEN" });
  });

  test("explains an empty database and a folder that is no Rails app, and writes nothing", async () => {
    const project = await projectOn(await createDatabase());
    expect(await project.run("pull")).toMatchObject({ code: 1, stderr: expect.stringContaining("has no table") });
    expect(await project.run("pull", "--rails", "nowhere")).toMatchObject({
      code: 1,
      stderr: "nowhere has no app/models folder.\nGive --rails the root of the Rails app.\n",
    });
    expect(await readdir(project.cwd)).not.toContain("schema");
  });
});
