import type { ApolloServerPlugin } from "@apollo/server";
import type { Limits } from "./limits.js";

/** Where log entries go. A pino logger fits. */
export interface Logger {
  info(entry: object, message: string): void;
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
