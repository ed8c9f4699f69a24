import type { ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Database } from "../db/database.js";
import type { Api } from "../graphql/api.js";
import { LiveQueries } from "../live/live-queries.js";
import { openSession } from "../records/open-session.js";
import type { Session, SessionOptions } from "../records/session.js";
import { Documents } from "./documents.js";
import { logFault, loggerOf } from "./log.js";
import type { Logger, Settings } from "./options.js";

/** What all the requests to one API share. */
export interface Service {
  readonly api: Api;
  readonly database: Database;
  /** Undefined unless the app has subscriptions. */
  readonly live: LiveQueries | undefined;
  readonly settings: Settings;
  readonly logger: Logger;
  readonly documents: Documents;
  /** Opens models with no rule, the schema, any document and the SQL to whoever asks. */
  readonly dev: boolean;
}

export function createService(api: Api, database: Database, settings: Settings, dev: boolean): Service {
  const logger = loggerOf(settings.logger);
  const onError = (fault: unknown): void => logFault(logger, fault);
  const live = api.catalog.options.subscriptions
    ? new LiveQueries({ api, database, limits: settings.limits, open: dev, onError })
    : undefined;
  const documents = new Documents(settings, dev);
  return { api, database: live?.database ?? database, live, settings, logger, documents, dev };
}

type SessionRequest = Pick<SessionOptions, "headers" | "share" | "signal" | "onStatement" | "onError">;

/** Runs the app's `context` function, which may throw. */
export function openSessionFor(service: Service, caller: SessionRequest): Promise<Session> {
  return openSession(sessionOptions(service, caller));
}

export function sessionOptions({ api, database, settings, dev }: Service, caller: SessionRequest): SessionOptions {
  return { catalog: api.catalog, database, limits: settings.limits, open: dev, ...caller };
}

/** Tells whether the client has left. An `AbortController` for each request would cost more. */
export function disconnectSignal({ req: { socket } }: ServerResponse): { readonly aborted: boolean } {
  return new Disconnection(socket);
}

class Disconnection {
  constructor(private readonly socket: Socket) {}

  get aborted(): boolean {
    return this.socket.destroyed;
  }
}
