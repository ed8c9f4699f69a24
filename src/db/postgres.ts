import type { Database } from "./database.js";
import { Pool, type PoolOptions } from "./pool.js";
import { readFromReplicas } from "./replicas.js";

export interface PostgresOptions extends PoolOptions {
  readonly url: string;
  /** Streaming replicas, which take turns to serve queries. */
  readonly replicaUrls?: readonly string[];
}

/** Connects on first use, and again whenever a connection is lost. */
export function connectPostgres(options: PostgresOptions): Database {
  const primary = new Pool(options.url, options);
  const replicas = (options.replicaUrls ?? []).map((url) => new Pool(url, options));
  return {
    primary,
    reader: replicas.length > 0 ? readFromReplicas(replicas, primary) : () => primary,
    transaction: (work, onTimeUp) => primary.transaction(work, onTimeUp),
    async close() {
      await Promise.all([primary, ...replicas].map((pool) => pool.close()));
    },
  };
}
