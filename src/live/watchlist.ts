import { getOrAdd } from "../model/lists.js";
import type { Hint, Hints } from "./hints.js";
import type { SharedReads } from "./shared-reads.js";
import { type Reading, WatchedStatement, type Watcher } from "./watched-statement.js";

/** Every statement that a subscriber's last result came from. */
export class Watchlist {
  /** Counts the changes. A run notes it at its start, since it cannot be watched before its end. */
  clock = 0;
  readonly #changedAt = new Map<string, number>();
  #allChangedAt = 0;
  readonly #statements = new Map<string, WatchedStatement>();

  constructor(
    private readonly reads: SharedReads,
    private readonly hints: Hints,
  ) {}

  /** Gives the function that stops watching. */
  watch(watcher: Watcher, readings: readonly Reading[], since: number): () => void {
    const watches = readings.map((reading) => {
      const { text } = reading;
      const statement = getOrAdd(this.#statements, text, () => new WatchedStatement(text, this.reads, this.hints));
      const hasChanged = (table: string) => (this.#changedAt.get(table) ?? 0) > since;
      const isSuspect = this.#allChangedAt > since || [...statement.tables].some(hasChanged);
      return { statement, stop: statement.watch(watcher, reading, isSuspect) };
    });
    return stopping(watches, this.#statements);
  }

  check(tables: ReadonlySet<string>, hints?: readonly Hint[]): void {
    this.clock++;
    for (const table of tables) this.#changedAt.set(table, this.clock);
    for (const statement of this.#statements.values()) {
      if ([...statement.tables].some((table) => tables.has(table))) statement.check(hints);
    }
  }

  checkAll(): void {
    this.#allChangedAt = ++this.clock;
    this.#changedAt.clear();
    for (const statement of this.#statements.values()) statement.check();
  }
}

function stopping(
  watches: readonly { statement: WatchedStatement; stop(): void }[],
  statements: Map<string, WatchedStatement>,
): () => void {
  return () => {
    for (const { statement, stop } of watches) {
      stop();
      if (!statement.isWatched) statements.delete(statement.text);
    }
  };
}
