import type { Database } from "../db/database.js";
import { ping } from "../db/transaction.js";

const PATIENCE_MS = 2_000;

/** Tells whether the database answers. Probes share one statement, so they cannot pile up behind a slow database. */
export function readinessOf({ primary }: Database): () => Promise<boolean> {
  let probe: Promise<boolean> | undefined;
  return () => {
    probe ??= new Promise((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MS, false);
      function settle(ready: boolean): void {
        clearTimeout(timer);
        probe = undefined;
        resolve(ready);
      }
      ping(primary).then(
        () => settle(true),
        () => settle(false),
      );
    });
    return probe;
  };
}
