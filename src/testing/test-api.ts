import { AsyncLocalStorage } from "node:async_hooks";
import { checkedDatabaseUrl } from "../cli/connect.js";
import { findMigrations } from "../cli/drizzle-config.js";
import { openEmbedded } from "../db/embedded/open.js";
import { SetupError } from "../db/errors.js";
import { migrate } from "../db/migrations/migrate.js";
import { createScratchDatabase } from "../db/scratch.js";
import { buildApi } from "../graphql/api.js";
import type { AppSchema, Seed } from "../model/declare/app.js";
import type { JobTools } from "../model/declare/records.js";
import type { Typing, Untyped } from "../model/declare/typing.js";
import { runSeed } from "../records/seed.js";
import { Handler } from "../server/handler.js";
import { type Logger, resolveOptions, type ServerOptions } from "../server/options.js";
import { requireRules } from "../server/require-rules.js";
import { createService } from "../server/service.js";
import { answer, type TestDocument, type TestRequest, type TestResponse } from "./request.js";

/** The options of `createTestApi`. */
export interface TestApiOptions extends Pick<ServerOptions, "limits" | "plugins" | "introspection"> {
  /** The folder of migrations. By default `out` in drizzle.config, or `drizzle`. */
  migrations?: string;
}

/** An app on a database of its own. */
export interface TestApi<T extends Typing = Typing> {
  /** Runs a query or a mutation under production's rules. */
  request<Data = Record<string, unknown>, Variables = Record<string, unknown>>(
    query: TestDocument<Data, Variables>,
    options?: TestRequest<T["context"], NoInfer<Variables>>,
  ): Promise<TestResponse<Data>>;
  /** Runs server code in one transaction, with no access rules. */
  run<Result>(work: (tools: Omit<JobTools<T>, "context">) => Result | Promise<Result>): Promise<Result>;
  /** Runs what `app.seed` returned. */
  run(seed: Seed): Promise<unknown>;
  /** Removes the database. */
  close(): Promise<void>;
}

/** The API whose `run` is under way. The embedded database has one connection, so a call from within would wait for ever. */
const running = new AsyncLocalStorage<Set<Handler>>();

/** A database on a server would outlive a test that forgets to close it. */
const unclosed = new Set<() => Promise<void>>();
process.once("beforeExit", () => Promise.allSettled([...unclosed].map((close) => close())));

const FAULTS_ONLY: Logger = { info() {}, error: (entry, message) => console.error(message, entry) };

/** Gives an app a new, migrated database: in memory, or on the server of `DATABASE_URL` if that is set. */
export function createTestApi<T extends Typing>(schema: AppSchema<T>, options?: TestApiOptions): Promise<TestApi<T>>;
export async function createTestApi(schema: AppSchema, options: TestApiOptions = {}): Promise<TestApi<Untyped>> {
  const { migrations, limits, plugins, introspection, ...unknown } = options;
  rejectUnknown("createTestApi", unknown, "migrations, limits, plugins, introspection");
  const settings = resolveOptions({ limits, plugins, introspection, logger: FAULTS_ONLY });
  const api = buildApi(schema);
  requireRules(api.catalog);
  const url = checkedDatabaseUrl();
  const source = await findMigrations(migrations);
  const { statementMs } = settings.limits;
  const database = await (url ? createScratchDatabase({ url, statementMs }) : openEmbedded());
  try {
    await migrate(database, source);
  } catch (error) {
    await database.close();
    throw error;
  }
  const service = createService(api, database, settings, false);
  const handler = new Handler(service);

  let closing: Promise<void> | undefined;
  function close(): Promise<void> {
    unclosed.delete(close);
    closing ??= handler.stop().finally(() => database.close());
    return closing;
  }
  if (url) unclosed.add(close);

  function requireReady(): void {
    if (running.getStore()?.has(handler)) {
      throw new SetupError(
        "This call is inside `run`, whose rows are not yet committed.\nMake it after `run` has ended.",
      );
    }
    if (closing) throw new SetupError("This test API is closed.\nCall `close` after the last test that uses it.");
  }
  return {
    async request(query, request = {}) {
      requireReady();
      const { variables, operationName, context, headers, ...unknown } = request;
      rejectUnknown("request", unknown, "variables, operationName, context, headers");
      return answer(handler, query, request);
    },
    async run<Result>(work: (tools: JobTools<Untyped>) => Result) {
      requireReady();
      const within = new Set([handler]);
      return running.run(within, () => runSeed(api.catalog, service.database, work)).finally(() => within.clear());
    },
    close,
  };
}

/** With `context` misspelled, a test of a refusal would pass for the wrong reason. */
function rejectUnknown(taker: string, unknown: object, known: string): void {
  const [name] = Object.keys(unknown);
  if (name) throw new SetupError(`${taker} has no option \`${name}\`.\nChoose from: ${known}.`);
}
