import { expect, onTestFinished, test } from "vitest";
import type { Connection } from "../../src/db/database.js";
import { DatabaseUnavailable } from "../../src/db/errors.js";
import { connectPostgres, type PostgresOptions } from "../../src/db/postgres.js";
import { script } from "../../src/db/transaction.js";
import { freePort } from "../support/cluster.js";
import { createDatabase } from "../support/database.js";

function connect(options: PostgresOptions) {
  const database = connectPostgres(options);
  onTestFinished(() => database.close());
  return database;
}

async function value(connection: Connection, text: string) {
  return (await connection.query({ text, values: [] })).rows[0]?.[0];
}

const countPrepared = async (connection: Connection) =>
  Number((await connection.query(script("select count(*) from pg_prepared_statements"))).rows[0]?.[0]);

test("times are ISO and UTC whatever the database's own settings", async () => {
  const { url, sql } = await createDatabase();
  const name = new URL(url).pathname.slice(1);
  await sql(`alter database ${name} set timezone = 'Asia/Tokyo'; alter database ${name} set datestyle = 'German'`);
  expect(await value(connect({ url }).primary, "select to_timestamp(0)")).toBe("1970-01-01 00:00:00+00");
});

test("statements are prepared unless that is turned off", async () => {
  const { url } = await createDatabase();
  for (const prepare of [true, false]) {
    const { primary } = connect({ url, poolSize: 1, prepare });
    await value(primary, "select 1");
    expect(await countPrepared(primary)).toBe(prepare ? 1 : 0);
  }
});

test("a connection keeps a bounded number of prepared statements", async () => {
  const { primary } = connect({ url: (await createDatabase()).url, poolSize: 1 });
  await Promise.all(Array.from({ length: 1500 }, (_, n) => value(primary, `select ${n}`)));
  expect(await countPrepared(primary)).toBeLessThanOrEqual(1000);
});

test("long statements are forgotten before they fill memory, and none fails for it", async () => {
  const { primary } = connect({ url: (await createDatabase()).url, poolSize: 1 });
  const numbers = Array.from({ length: 40 }, (_, n) => String(n));
  const padding = " ".repeat(500_000);
  expect(await Promise.all(numbers.map((n) => value(primary, `select ${n}${padding}`)))).toEqual(numbers);
  expect(await countPrepared(primary)).toBeLessThan(20);
});

test("a prepared read survives a migration that changes its type", async () => {
  const { url, sql } = await createDatabase("create table t as select 1 as n");
  const { primary } = connect({ url, poolSize: 1 });
  await value(primary, "select n from t");
  await sql("alter table t alter n type text");
  expect(await value(primary, "select n from t")).toBe("1");
});

test("after such a migration, one retry mends every statement of a transaction", async () => {
  const { url, sql } = await createDatabase("create table t as select 1 as n");
  const database = connect({ url, poolSize: 1 });
  const run = () =>
    database.transaction(async (tx) => [await value(tx, "select n from t"), await value(tx, "table t")]);
  await run();
  await sql("alter table t alter n type text");
  await expect(run()).rejects.toMatchObject({ retryable: true });
  expect(await run()).toEqual(["1", "1"]);
});

test.each([true, false])("a statement that outlasts its time is ended on the server (prepare: %s)", async (prepare) => {
  const { url, sql } = await createDatabase();
  const database = connect({ url, prepare, statementMs: 1000 });
  const timedOut = { diagnostics: { code: "57014" } };
  await expect(value(database.primary, "select pg_sleep(60)")).rejects.toMatchObject(timedOut);
  await expect(database.transaction((tx) => value(tx, "select pg_sleep(60)"))).rejects.toMatchObject(timedOut);
  expect(
    await sql("select from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()"),
  ).toEqual([]);
});

test("a connection killed in a transaction rejects it, stores nothing, and is replaced", async () => {
  const { url, sql } = await createDatabase("create table t (n int)");
  const database = connect({ url, poolSize: 1 });
  const killed = database.transaction(async (tx) => {
    await value(tx, "insert into t values (1)");
    const pid = [(await value(tx, "select pg_backend_pid()")) ?? null];
    await sql("select pg_terminate_backend($1)", pid);
    await expect.poll(() => sql("select from pg_stat_activity where pid = $1", pid)).toEqual([]);
  });
  await expect(killed).rejects.toBeInstanceOf(DatabaseUnavailable);
  expect(await value(database.primary, "select count(*) from t")).toBe("0");
});

test("a transaction begun by a lone statement is refused, and not taken for an outage", async () => {
  const { primary } = connect({ url: (await createDatabase()).url });
  await expect(value(primary, "begin")).rejects.toMatchObject({ diagnostics: { code: "25000" } });
});

test("with no server, statements and transactions are unavailable", async () => {
  const database = connect({ url: `postgres://postgres@127.0.0.1:${await freePort()}/postgres` });
  await expect(value(database.primary, "select 1")).rejects.toBeInstanceOf(DatabaseUnavailable);
  await expect(database.transaction(async () => {})).rejects.toBeInstanceOf(DatabaseUnavailable);
});

test("reads take turns among the replicas that answer", async () => {
  const named = (name: string) => createDatabase(`create table t as select '${name}' as name`);
  const [primary, a, b] = [await named("primary"), await named("a"), await named("b")];
  const lost = `postgres://postgres@127.0.0.1:${await freePort()}/postgres`;
  const { reader } = connect({ url: primary.url, replicaUrls: [lost, a.url, b.url] });
  const names = [];
  for (let read = 0; read < 5; read++) names.push(await value(reader(), "table t"));
  expect(names).toEqual(["primary", "b", "a", "b", "a"]);

  const ofOneRequest = reader();
  for (let read = 0; read < 3; read++) expect(await value(ofOneRequest, "table t")).toBe("b");
});
