import type { ApolloServerPlugin } from "@apollo/server";
import { Mistaken, Mistakes } from "../model/mistakes.js";
import {
  anyFunction,
  anyObject,
  either,
  flag,
  kind,
  list,
  oneOf,
  options,
  orOff,
  required,
  text,
  wholeNumber,
} from "../model/shapes/kinds.js";
import { checkShape, isRecord } from "../model/shapes/shape.js";
import { LIMITS, type Limits, resolveLimits } from "./limits.js";
import { LIVE_LIMITS, type LiveLimits, resolveLive } from "./streams/settings.js";

/** Where log entries go. A pino logger fits. */
export interface Logger {
  /** Gets one entry for each request. */
  info(entry: object, message: string): void;
  /** Gets each unexpected error, which the client saw masked. */
  error(entry: object, message: string): void;
}

/** How to connect to Postgres. */
export interface DatabaseOptions {
  /** The most connections to each server. By default 10. */
  poolSize?: number;
  /** Set to false behind a pooler that does not support prepared statements. */
  prepare?: boolean;
  /** Streaming replicas, which take turns to serve queries. Mutations and their results use the primary. */
  replicaUrls?: readonly string[];
  /** A direct URL on which live queries hear of changes, where the usual one leads to a transaction pooler. */
  listenUrl?: string;
}

/** Who may use the admin page in production. */
export interface AdminOptions<Context = unknown> {
  /** Gets what the app's `context` function gives. Only `true` lets the caller in. */
  allow(context: Context): boolean | undefined | Promise<boolean | undefined>;
  /** The path at which a browser finds the API, from the root or from the page. By default `../graphql`. */
  endpoint?: string;
}

/** How the API is served. A schema file may export them as `server`. */
export interface ServerOptions<Context = unknown> {
  /** Turns the admin page on in production. Under `hasmany dev` it is always on. */
  admin?: AdminOptions<Context>;
  /** What one request may cost, and how many may run at once. */
  limits?: Partial<Limits>;
  /** The guards on live queries' connections. */
  live?: Partial<LiveLimits>;
  /** The connection pool and replicas. */
  database?: DatabaseOptions;
  /** The origins whose pages may call the API, such as `https://example.com`, or `"*"` for any. By default none. */
  cors?: { origins: readonly string[] | "*"; credentials?: boolean };
  /** Lets clients read the schema. By default only `hasmany dev` does. */
  introspection?: boolean;
  /** The only documents that may run, by id: the `persisted-documents.json` of graphql-codegen's client preset. */
  trustedDocuments?: Readonly<Record<string, string>>;
  /** Apollo Server plugins. */
  plugins?: readonly ApolloServerPlugin[];
  /** Takes the place of the JSON log on standard output. */
  logger?: Logger;
  /** Extra lines that `hasmany dev` prints when it starts, such as a token to try writes with. */
  devBanner?: () => string | Promise<string>;
}

/** Options that were checked, with every limit filled in. */
export type Settings = Omit<ServerOptions, "limits" | "live"> & {
  readonly limits: Required<Limits>;
  readonly live: LiveLimits;
};

const SERVER_OPTIONS = options<ServerOptions>({
  admin: orOff(options<AdminOptions>({ allow: required(anyFunction), endpoint: text })),
  limits: orOff(LIMITS),
  live: orOff(LIVE_LIMITS),
  database: orOff(
    options<DatabaseOptions>({
      poolSize: wholeNumber(1),
      prepare: flag,
      replicaUrls: orOff(list(text)),
      listenUrl: text,
    }),
  ),
  cors: options<NonNullable<ServerOptions["cors"]>>({
    origins: required(either(list(text), oneOf("*"))),
    credentials: flag,
  }),
  introspection: flag,
  trustedDocuments: kind(
    "the parsed contents of persisted-documents.json, which maps ids to documents",
    (value) => isRecord(value) && Object.values(value).every(text.fits),
  ),
  plugins: orOff(list(anyObject)),
  logger: orOff(
    kind<Logger>("an object with the methods `info` and `error`", (value) =>
      ["info", "error"].every((method) => anyFunction.fits(Object(value)[method])),
    ),
  ),
  devBanner: orOff(anyFunction),
});

/** An option that is misspelled would silently leave something open, so every mistake stops the start. */
export function resolveOptions(given: ServerOptions): Settings {
  const mistakes = new Mistakes();
  const sound = checkShape(SERVER_OPTIONS, given, "server", mistakes) ?? {};
  mistakes.check("cors", () => checkCors(sound));
  mistakes.check("admin", () => checkAdmin(sound));
  mistakes.throwIfAny();
  return { ...sound, limits: resolveLimits(sound.limits), live: resolveLive(sound.live) };
}

function checkAdmin({ admin, trustedDocuments }: ServerOptions): void {
  if (admin && trustedDocuments) {
    throw new Mistaken(
      "the page writes its own documents, which `trustedDocuments` would refuse.",
      "Leave out one of the two, or serve the page from a second server that has no `trustedDocuments`.",
    );
  }
  if (admin?.endpoint !== undefined && /^$|^[a-z][a-z\d+.-]*:|^\/\/|[\s\\#]/i.test(admin.endpoint)) {
    throw new Mistaken(
      `the endpoint "${admin.endpoint}" is no path, and the page may call only its own origin.`,
      'Give a path such as "/api/graphql".',
    );
  }
}

function checkCors({ cors }: ServerOptions): void {
  if (!cors?.origins) return;
  if (cors.origins === "*") {
    if (!cors.credentials) return;
    throw new Mistaken("any site could act with a visitor's cookies.", "List the origins, or leave out `credentials`.");
  }
  const wrong = cors.origins.find((origin) => !/^[a-z][a-z\d+.-]*:\/\/[^\sA-Z/*]+$/.test(origin));
  if (wrong !== undefined) {
    throw new Mistaken(
      `no browser sends the origin "${wrong}".`,
      'Write it in lower case with no path or wildcard, such as "https://example.com".',
    );
  }
}
