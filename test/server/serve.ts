import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll, expect } from "vitest";
import { script } from "../../src/db/transaction.js";
import { buildApi } from "../../src/graphql/api.js";
import type { ServerOptions } from "../../src/server/options.js";
import { startServer } from "../../src/server/start.js";
import { createProject } from "../support/cli.js";
import type { TestDatabase } from "../support/database.js";
import { blog } from "./blog.js";

const stops: (() => unknown)[] = [];
afterAll(async () => void (await Promise.all(stops.map((stop) => stop()))));

type Headers = Record<string, string>;

export function createLog() {
  const entries: Record<string, unknown>[] = [];
  const add = (entry: object, message: string) => void entries.push({ ...entry, message });
  return { entries, logger: { info: add, error: add } };
}

export function clientOf(url: string) {
  const post = (body: unknown, headers: Headers = {}, init: RequestInit = {}) =>
    fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify(body),
      ...init,
    });
  const get = (parameters: Headers, headers: Headers = {}) =>
    fetch(`${url}?${new URLSearchParams(parameters)}`, { headers: { "apollo-require-preflight": "1", ...headers } });
  const request = async (query: string, variables?: object, headers?: Headers) =>
    JSON.parse(await (await post({ query, variables }, headers)).text());
  return { url, post, get, request };
}

/** The status of a response, with the code of its first error. */
export async function outcome(response: Response | Promise<Response>) {
  const { errors } = JSON.parse(await (await response).text());
  return [(await response).status, errors?.[0].extensions.code];
}

/** Serves an app in this process until the test file ends. */
export async function serve(
  { database }: TestDatabase,
  { schema = blog, mode = "serve", ...options }: ServerOptions & { schema?: typeof blog; mode?: "dev" | "serve" } = {},
) {
  const { entries, logger } = createLog();
  const api = buildApi(schema);
  const server = await startServer({
    api,
    database,
    options: { logger, ...options },
    mode,
    port: 0,
    host: "127.0.0.1",
  });
  stops.push(server.close);
  return { ...clientOf(server.url), log: entries, close: server.close };
}

/** The blog as a project for the CLI. */
export async function createBlogProject(serverOptions: object = {}, schemaOptions: object = {}) {
  return createProject({
    "schema/blog.ts": await readFile(new URL("blog.ts", import.meta.url)),
    "schema/index.ts": `
      import { app, models } from "./blog.js";
      export default app.schema(models, ${JSON.stringify(schemaOptions)});
      export const server = ${JSON.stringify(serverOptions)};`,
  });
}

/** Listens with a server of the test's own until the test file ends. */
export async function listen(listener: RequestListener, path = "/graphql") {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  stops.push(() => server.close().closeAllConnections());
  return clientOf(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);
}

/** Keeps every read of `gates` waiting during `work`, which can wait until that many have reached it. */
export function withGateShut<T>(
  { database, sql }: TestDatabase,
  work: (held: (count: number) => Promise<void>) => Promise<T>,
) {
  const waiting = "select from pg_stat_activity where wait_event = 'advisory' and datname = current_database()";
  return database.transaction(async (connection) => {
    await connection.query(script("select pg_advisory_xact_lock(1)"));
    return work((count) => expect.poll(() => sql(waiting)).toHaveLength(count));
  });
}
