import { execFile } from "node:child_process";
import { once } from "node:events";
import { appendFile, chown, mkdtemp, rm } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { providePostgres, unprivileged } from "./postgres-programs.js";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export type Cluster = Awaited<ReturnType<typeof startCluster>>;

/** A Postgres server of its own. It may be a streaming replica. */
export async function startCluster({ replicaOf }: { replicaOf?: string } = {}) {
  const binaries = providePostgres();
  const home = await mkdtemp(join(tmpdir(), "hasmany-postgres-"));
  if (unprivileged) await chown(home, unprivileged.uid, unprivileged.gid);
  const data = join(home, "data");
  const run = (program: string, ...args: string[]) =>
    promisify(execFile)(join(binaries, program), ["-D", data, ...args], { ...unprivileged, cwd: home });

  if (replicaOf) await run("pg_basebackup", "-d", replicaOf, "--write-recovery-conf", "--checkpoint=fast", "--no-sync");
  else await run("initdb", "--username=postgres", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync");
  const port = await freePort();
  await appendFile(
    join(data, "postgresql.conf"),
    `port = ${port}
     listen_addresses = '127.0.0.1'
     unix_socket_directories = ''
     max_connections = 300
     fsync = off
     password_encryption = scram-sha-256
     shared_preload_libraries = 'pg_stat_statements'
     pg_stat_statements.max = 50000\n`,
  );

  const cluster = {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    start: () => run("pg_ctl", "start", "--wait", "--log", join(home, "log")),
    /** As a crash would: with no checkpoint, and no goodbye to clients. */
    crash: () => run("pg_ctl", "stop", "--wait", "--mode=immediate"),
    async remove() {
      await cluster.crash().catch(() => {});
      await rm(home, { recursive: true, force: true });
    },
  };
  await cluster.start();
  return cluster;
}
