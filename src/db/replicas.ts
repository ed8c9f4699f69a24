import type { Connection } from "./database.js";
import { DatabaseError, DatabaseUnavailable } from "./errors.js";
import { ping } from "./transaction.js";

const PROBE_INTERVAL_MS = 1000;

class Replica {
  #lost = false;
  #nextProbe = 0;

  constructor(readonly connection: Connection) {}

  markLost(): void {
    this.#lost = true;
  }

  /** A lost replica is probed on the side, so that no request waits for it to time out. */
  isUp(): boolean {
    if (this.#lost && performance.now() >= this.#nextProbe) void this.#probe();
    return !this.#lost;
  }

  async #probe(): Promise<void> {
    this.#nextProbe = Number.POSITIVE_INFINITY;
    this.#lost = await ping(this.connection).then(
      () => false,
      () => true,
    );
    this.#nextProbe = performance.now() + PROBE_INTERVAL_MS;
  }
}

/** Gives out the replicas in turn. One that cannot answer is left for the primary, so no later read sees less. */
export function readFromReplicas(connections: readonly Connection[], primary: Connection): () => Connection {
  const replicas = connections.map((connection) => new Replica(connection));
  let turn = 0;
  const nextUp = () => {
    const up = replicas.filter((replica) => replica.isUp());
    return up[turn++ % up.length];
  };
  return () => {
    let chosen: { replica?: Replica } | undefined;
    return {
      async query(statement) {
        chosen ??= { replica: nextUp() };
        const { replica } = chosen;
        if (!replica) return primary.query(statement);
        try {
          return await replica.connection.query(statement);
        } catch (error) {
          if (error instanceof DatabaseUnavailable) replica.markLost();
          // A replica cancels a statement that holds up replication as a serialization failure.
          else if (!(error instanceof DatabaseError && error.retryable)) throw error;
          chosen = {};
          return primary.query(statement);
        }
      },
    };
  };
}
