import { execFileSync } from "node:child_process";
import { appendFile, chmod, chown, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { connectPostgres } from "../../src/db/postgres.js";
import { type Cluster, freePort, startCluster } from "../support/cluster.js";
import { installedPostgres, NEEDS_PROGRAMS, unprivileged } from "../support/postgres-programs.js";

const PASSWORD = "p@ss:w/o?r#d%41 é";
const USES_TLS = "select ssl from pg_stat_ssl where pid = pg_backend_pid()";
let cluster: Cluster;
let data: string;
let port: string;

async function ask(url: string, text = USES_TLS) {
  const database = connectPostgres({ url });
  try {
    return (await database.primary.query({ text, values: [] })).rows[0]?.[0];
  } finally {
    await database.close();
  }
}

const at = (search = "", user = "postgres", host = "127.0.0.1") =>
  `postgres://${user}@${host}:${port}/postgres?${search.replaceAll("DATA", data)}`;

async function certify(name: string, ...options: string[]) {
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2".split(" ");
  const files = ["-keyout", `${name}.key`, "-out", `${name}.crt`];
  execFileSync("openssl", [...request, ...files, "-subj", `/CN=${name}`, ...options], { cwd: data, stdio: "pipe" });
  await chmod(join(data, `${name}.key`), 0o600);
  if (unprivileged) await chown(join(data, `${name}.key`), unprivileged.uid, unprivileged.gid);
}

const canStart = installedPostgres() !== undefined;
beforeEach(({ skip }) => skip(!canStart, NEEDS_PROGRAMS));

beforeAll(async () => {
  if (!canStart) return;
  cluster = await startCluster();
  port = new URL(cluster.url).port;
  data = String(await ask(cluster.url, "show data_directory"));
  for (const role of ["plain", "client", `secret password '${PASSWORD}'`])
    await ask(cluster.url, `create user ${role}`);
  await ask(cluster.url, "checkpoint");
  await cluster.crash();
  await certify("server", "-addext", "subjectAltName=DNS:localhost");
  await certify("client");
  const settings = `ssl = on\nssl_ca_file = 'client.crt'\nunix_socket_directories = '${data}'\n`;
  await appendFile(join(data, "postgresql.conf"), settings);
  await writeFile(
    join(data, "pg_hba.conf"),
    `local all all trust
     host all postgres 127.0.0.1/32 trust
     hostnossl all plain 127.0.0.1/32 trust
     hostssl all client 127.0.0.1/32 cert
     hostssl all secret 127.0.0.1/32 scram-sha-256\n`,
  );
  await cluster.start();
}, 60_000);

afterAll(() => cluster?.remove());

test.each([
  ["", "t"],
  ["sslmode=disable", "f"],
  ["ssl=false", "f"],
  ["sslmode=require", "t"],
  ["sslmode=no-verify", "t"],
  ["sslmode=verify-ca&sslrootcert=DATA/server.crt", "t"],
  ["schema=public&pgbouncer=true&connection_limit=1&pool_timeout=20&connect_timeout=15", "t"],
  ["sslmode=require&supa=base-pooler.x", "t"],
  ["keepalives=1&keepalives_idle=30&gssencmode=disable&sslsni=1&target_session_attrs=any", "t"],
  ["host=DATA", "f"],
])("?%s connects, with TLS: %s", async (search, tls) => {
  expect(await ask(at(search))).toBe(tls);
});

test("a certificate is checked against its authority, and under verify-full against the host", async () => {
  const full = "sslmode=verify-full&sslrootcert=DATA/server.crt";
  expect(await ask(at(full, "postgres", "localhost"))).toBe("t");
  await expect(ask(at(full))).rejects.toThrow("does not match");
  for (const search of ["verify-full", "verify-ca&sslrootcert=DATA/client.crt", "require&sslaccept=strict"]) {
    await expect(ask(at(`sslmode=${search}`))).rejects.toThrow(/self.signed/);
  }
});

test("a client signs in with its certificate", async () => {
  expect(await ask(at("sslcert=DATA/client.crt&sslkey=DATA/client.key", "client"))).toBe("t");
  await expect(ask(at("", "client"))).rejects.toThrow("certificate");
});

test("a client that the server takes only without TLS connects, unless it requires TLS", async () => {
  expect(await ask(at("", "plain"))).toBe("f");
  const database = connectPostgres({ url: at("", "plain") });
  const read = () => database.transaction((connection) => connection.query({ text: USES_TLS, values: [] }));
  expect((await Promise.all([read(), read()])).map(({ rows }) => rows[0]?.[0])).toEqual(["f", "f"]);
  await database.close();
  await expect(ask(at("sslmode=require", "plain"))).rejects.toThrow("pg_hba.conf");
});

test("a password may hold any character, also with channel binding", async () => {
  for (const password of [encodeURIComponent(PASSWORD), PASSWORD.replace(/[/?%]/g, encodeURIComponent)]) {
    expect(await ask(at("sslmode=require&channel_binding=require", `secret:${password}`))).toBe("t");
  }
});

test("the next host is tried when one is down", async () => {
  expect(await ask(at("target_session_attrs=read-write", "postgres", `127.0.0.1:${await freePort()},127.0.0.1`))).toBe(
    "t",
  );
});

test.each([
  ["options=-c%20work_mem%3D7MB", "show work_mem", "7MB"],
  ["search_path=a,b", "show search_path", "a,b"],
  ["fallback_application_name=me@work", "show application_name", "me@work"],
  ["", "select count(*) from pg_prepared_statements", "1"],
  ["pgbouncer=true", "select count(*) from pg_prepared_statements", "0"],
])("with ?%s, `%s` gives %s", async (search, text, value) => {
  expect(await ask(at(search), text)).toBe(value);
});

test("connection_limit and pool_timeout bound the pool and the wait for it", async () => {
  const database = connectPostgres({ url: at("connection_limit=1&pool_timeout=1") });
  await database.transaction(() => expect(database.transaction(async () => {})).rejects.toThrow("timeout"));
  await database.close();
});

test.each([
  ...["schema=shop", "sslmode=requir", "gssencmode=require", "sslpassword=hunter2"],
  ...["connect_timeout=soon", "pgbouncer=constructor", "nonsense=hunter2"],
])("?%s is refused by name", async (search) => {
  const message = await ask(at(search)).catch(String);
  expect(message).toContain(search.split("=")[0]);
  expect(message).not.toContain("hunter2");
});

test.each(["hunter/2", "hunter?2", "12/hunter", "12?hunter", "a@hunter/2"])(
  "the bare password %s is refused and not shown",
  (password) => {
    expect(() => connectPostgres({ url: at("", `me:${password}`) })).toThrow(/^(?!.*hunter).*%2F/s);
  },
);
