import type { ApolloServerPlugin } from "@apollo/server";
import { Mistaken, Mistakes, rejectUnknownOptions } from "../model/mistakes.js";
import { type Limits, resolveLimits } from "./limits.js";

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
}

/** How the API is served. A schema file may export them as `server`. */
export interface ServerOptions {
  /** What one request may cost, and how many may run at once. */
  limits?: Partial<Limits>;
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
export type Settings = Omit<ServerOptions, "limits"> & { readonly limits: Limits };

const OPTIONS = ["limits", "database", "cors", "introspection", "trustedDocuments", "plugins", "logger", "devBanner"];

/** An option that is misspelled would silently leave something open, so every mistake stops the start. */
export function resolveOptions(options: ServerOptions): Settings {
  const mistakes = new Mistakes();
  mistakes.check("server", () => rejectUnknownOptions(options, OPTIONS));
  mistakes.check("database", () => checkDatabase(options));
  mistakes.check("cors", () => checkCors(options));
  mistakes.check("introspection", () => checkIntrospection(options));
  mistakes.check("trustedDocuments", () => checkTrustedDocuments(options));
  const limits = resolveLimits(options.limits ?? {}, mistakes);
  mistakes.throwIfAny();
  return { ...options, limits };
}

function checkDatabase({ database = {} }: ServerOptions): void {
  rejectUnknownOptions(database, ["poolSize", "prepare", "replicaUrls"]);
  const { poolSize } = database;
  if (poolSize !== undefined && !(Number.isInteger(poolSize) && poolSize > 0)) {
    throw new Mistaken(`${poolSize} cannot be a \`poolSize\`.`, "Give a whole number above 0.");
  }
}

function checkCors({ cors }: ServerOptions): void {
  if (cors === undefined) return;
  rejectUnknownOptions(cors, ["origins", "credentials"]);
  if (cors.origins === "*") {
    if (!cors.credentials) return;
    throw new Mistaken("any site could act with a visitor's cookies.", "List the origins, or leave out `credentials`.");
  }
  if (!Array.isArray(cors.origins)) throw new Mistaken("`origins` is not a list.", 'Give a list, or "*" for any.');
  const wrong = cors.origins.find((origin) => !/^[a-z][a-z\d+.-]*:\/\/[^\sA-Z/*]+$/.test(origin));
  if (wrong !== undefined) {
    throw new Mistaken(
      `no browser sends the origin "${wrong}".`,
      'Write it in lower case with no path or wildcard, such as "https://example.com".',
    );
  }
}

function checkIntrospection({ introspection = false }: ServerOptions): void {
  if (typeof introspection !== "boolean") throw new Mistaken("it is not a boolean.", "Give true or false.");
}

function checkTrustedDocuments({ trustedDocuments = {} }: ServerOptions): void {
  const isObject = typeof trustedDocuments === "object" && trustedDocuments !== null;
  if (isObject && Object.values(trustedDocuments).every((text) => typeof text === "string")) return;
  throw new Mistaken("it does not map ids to documents.", "Give the parsed contents of persisted-documents.json.");
}
