import type { IncomingHttpHeaders, Server, ServerResponse } from "node:http";
import type { ApolloServerPlugin } from "@apollo/server";
import type { GraphQLSchema } from "graphql";
import { SetupError } from "../db/errors.js";
import { connectPostgres } from "../db/postgres.js";
import { buildApi } from "../graphql/api.js";
import type { AppSchema } from "../model/declare/app.js";
import type { JobTools } from "../model/declare/records.js";
import type { Typing, Untyped } from "../model/declare/typing.js";
import { runSeed } from "../records/seed.js";
import { Contexts } from "./contexts.js";
import { Handler } from "./handler.js";
import { fetcherFor } from "./http/fetch-transport.js";
import { type Listener, listenerFor } from "./http/node-transport.js";
import { resolveOptions, type ServerOptions } from "./options.js";
import { createPlugin } from "./plugin.js";
import { requireRules } from "./require-rules.js";
import { createService } from "./service.js";
import { onUpgrade } from "./streams/upgrades.js";

/** The options of `connect`. */
export interface ConnectOptions<Context = unknown> extends ServerOptions<Context> {
  /** The database, as `postgres://user:password@host:5432/database`. By default `DATABASE_URL`. */
  url?: string;
}

/** What the schema's resolvers need in the context of a request. Other properties may stand beside it. */
export interface ApiContext {
  /** The request's loaders, rules and transaction. What it holds is private. */
  readonly hasmany: unknown;
}

/** What `connect` returns: an app on its database, for use inside another program. */
export interface ConnectedApi<T extends Typing = Typing> {
  /** Answers GraphQL over HTTP. Give it to `http.createServer`, or mount it in Express or Fastify. */
  readonly handler: Listener;
  /** Does what `handler` does, for hosts that speak Fetch, such as Next.js and Hono. */
  readonly fetch: (request: Request) => Promise<Response>;
  /** Serves the admin page, at whatever path it is mounted. Without the `admin` option it answers 404. */
  readonly admin: Listener;
  /** Does what `admin` does, for hosts that speak Fetch. */
  readonly fetchAdmin: (request: Request) => Promise<Response>;
  /** Serves live queries over WebSocket on a server of one's own, by default at `/graphql`. */
  attach(server: Server, path?: string): void;
  /** The schema, for an Apollo Server of one's own. */
  readonly schema: GraphQLSchema;
  /** That server's `context` function. With `res`, a client that leaves stops its reads. */
  readonly context: (http: { req: { headers: IncomingHttpHeaders }; res?: ServerResponse }) => Promise<ApiContext>;
  /** That server's plugin. It runs each mutation in one transaction, and without it mutations are refused. */
  readonly plugin: ApolloServerPlugin;
  /** Runs server code in one transaction, with no access rules. `records.as(context)` applies them. */
  run<Result>(work: (tools: Omit<JobTools<T>, "context">) => Result | Promise<Result>): Promise<Result>;
  /** Waits for the requests that `handler` and `fetch` have under way, ends their streams, and closes the connections to the database. */
  close(): Promise<void>;
}

/** Checks an app as `hasmany serve` does, and binds it to its database, which is first contacted when it is needed. */
export function connect<T extends Typing>(
  schema: AppSchema<T>,
  options?: ConnectOptions<NoInfer<T["context"]>>,
): ConnectedApi<T>;
export function connect(schema: AppSchema, options: ConnectOptions = {}): ConnectedApi<Untyped> {
  const { url = process.env.DATABASE_URL, ...serverOptions } = options;
  const settings = resolveOptions(serverOptions);
  const api = buildApi(schema);
  requireRules(api.catalog);
  if (!url || !/^postgres(ql)?:\/\//.test(url)) {
    throw new SetupError(
      "connect has no Postgres URL.\nGive it a `url` that starts with postgres://, or set DATABASE_URL.",
    );
  }
  const database = connectPostgres({ ...settings.database, url, statementMs: settings.limits.statementMs });
  const service = createService(api, database, settings, false);
  for (const warning of api.warnings) service.logger.info(warning, "warning");
  const handler = new Handler(service);
  const contexts = new Contexts(service);

  return {
    handler: listenerFor((transport) => handler.handle(transport)),
    fetch: fetcherFor((transport) => handler.handle(transport)),
    admin: listenerFor((transport) => handler.handleAdmin(transport)),
    fetchAdmin: fetcherFor((transport) => handler.handleAdmin(transport)),
    attach(server, path = "/graphql") {
      if (!service.live) {
        throw new SetupError("attach has no subscriptions to serve.\nGive app.schema `{ subscriptions: true }`.");
      }
      onUpgrade(server, path, (...upgrade) => handler.upgrade(...upgrade));
    },
    schema: api.schema,
    plugin: createPlugin(service, contexts),
    context: async (http) => ({ hasmany: await contexts.open(http) }),
    run: (work) => runSeed(api.catalog, service.database, work),
    async close() {
      await handler.stop().finally(() => database.close());
    },
  };
}
