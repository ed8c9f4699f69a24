import { execSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import postgres from "postgres";
import type { TestProject } from "vitest/node";
import { startCluster } from "./cluster.js";

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string;
    postgresVersion: number;
  }
}

export default async function setup(project: TestProject) {
  const given = process.env.TEST_DATABASE_URL || process.env.DATABASE_URL;
  // Otherwise the code under test, and the programs that tests start, would write to that database.
  delete process.env.DATABASE_URL;
  if (!process.env.TEST_SKIP_BUILD) execSync("npm run --silent build", { stdio: "inherit" });

  const { url, remove } = await (given ? borrowServer(given) : startCluster()).catch(stop);
  try {
    await run(url, "create extension if not exists pg_stat_statements; select from pg_stat_statements limit 1");
  } catch (error) {
    await remove();
    stop(
      `The tests count statements, so they need a superuser and a Postgres started with -c shared_preload_libraries=pg_stat_statements. With no DATABASE_URL they start their own. (${error})`,
    );
  }
  const [server] = await run(url, "select current_setting('server_version_num')::int / 10000 as version");
  project.provide("postgresUrl", url);
  project.provide("postgresVersion", server?.version);
  return remove;
}

/** A database of the run's own on a running server, so that the one in the URL stays as it is. */
async function borrowServer(url: string) {
  const name = `hasmany_test_${randomBytes(6).toString("hex")}`;
  await run(url, `create database ${name} template template0`).catch((error) => {
    throw new Error(
      `The tests could not create a database on the server in DATABASE_URL: ${error.message || error.code}`,
    );
  });
  return {
    url: Object.assign(new URL(url), { pathname: name }).href,
    remove: async () => void (await run(url, `drop database ${name} with (force)`)),
  };
}

async function run(url: string, text: string) {
  const sql = postgres(url, { onnotice: () => {} });
  return await sql.unsafe(text).finally(() => sql.end());
}

/** Vitest would bury a thrown error under a stack and "No test files found". */
function stop(reason: unknown): never {
  console.error(reason instanceof Error ? reason.message : reason);
  process.exit(1);
}
