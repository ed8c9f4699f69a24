import { execSync } from "node:child_process";
import postgres from "postgres";
import type { TestProject } from "vitest/node";
import { startCluster } from "./cluster.js";

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

export default async function setup(project: TestProject) {
  if (!process.env.TEST_SKIP_BUILD) execSync("npm run --silent build", { stdio: "inherit" });

  const given = process.env.TEST_DATABASE_URL;
  const cluster = given ? { url: given, remove: async () => {} } : await startCluster();
  const sql = postgres(cluster.url, { onnotice: () => {} });
  await sql`create extension if not exists pg_stat_statements`;
  await sql.end();

  project.provide("postgresUrl", cluster.url);
  return cluster.remove;
}
