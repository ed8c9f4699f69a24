import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { ExecutionResult } from "graphql";
import type { Condition, Rule } from "../model/catalog.js";
import { Run, type RunOptions } from "./run.js";
import type { SharedReads } from "./shared-reads.js";
import type { Subscriber } from "./subscriber.js";
import type { Watcher } from "./watched-statement.js";
import type { Watchlist } from "./watchlist.js";

/** What all the live queries of a server share. */
export interface Engine {
  readonly options: RunOptions;
  readonly reads: SharedReads;
  readonly watchlist: Watchlist;
  /** Calls `run` soon. */
  enqueue(query: LiveQuery): void;
}

const RETRY_MS = 500;

/** One subscriber's query. Its runs follow each other, so no result is older than the one before. */
export class LiveQuery implements Watcher {
  #state: "idle" | "queued" | "running" | "outdated" | "ended" = "idle";
  #lastResult: string | undefined;
  #retry: NodeJS.Timeout | undefined;
  #unwatch: (() => void) | undefined;
  /** What each rule granted, unless more than rules and rows can change the result. */
  #grants: [Rule, Condition][] | undefined;

  constructor(
    private readonly subscriber: Subscriber,
    private readonly engine: Engine,
  ) {}

  wake(): void {
    if (this.#state === "running") this.#state = "outdated";
    if (this.#state !== "idle") return;
    this.#state = "queued";
    this.engine.enqueue(this);
  }

  /** Runs again if anything but rows may have changed the answer, such as a rule that looks at the time. */
  poll(): void {
    if (this.#state !== "idle") return;
    try {
      const context = this.subscriber.context();
      // A rule that starts to fail grants nothing, and is reported by the run that follows.
      const grantOf = (rule: Rule) => rule(context, () => {}, this.engine.options.open);
      if (this.#grants?.every(([rule, granted]) => isDeepStrictEqual(grantOf(rule), granted))) return;
    } catch {}
    this.wake();
  }

  end(): void {
    this.#state = "ended";
    clearTimeout(this.#retry);
    this.#stopWatching();
  }

  async run(): Promise<void> {
    if (this.#state !== "queued") return;
    const { options, reads, watchlist } = this.engine;
    this.#state = "running";
    // Or each poll during an outage would start one more chain of retries.
    clearTimeout(this.#retry);
    this.#grants = undefined;
    const since = watchlist.clock;
    const run = new Run(reads);
    try {
      const result = await run.execute(this.subscriber, options);
      this.#conclude(run, result, since);
    } catch (error) {
      options.onError(error);
    }
    this.#rest();
  }

  #conclude(run: Run, result: ExecutionResult, since: number): void {
    if (this.#state === "ended") return;
    if (run.lostDatabase) {
      this.#retry = setTimeout(() => this.wake(), RETRY_MS * (1 + Math.random())).unref();
      // The client keeps what it has. One that has nothing learns why.
      if (this.#lastResult !== undefined) return;
    } else {
      this.#stopWatching();
      this.#unwatch = this.engine.watchlist.watch(this, run.readings, since);
      if (!run.ranAppCode && !result.errors) this.#grants = [...run.grants];
    }
    const digest = createHash("sha256").update(JSON.stringify(result)).digest("base64");
    if (digest === this.#lastResult) return;
    this.#lastResult = digest;
    this.subscriber.onResult(result);
  }

  #rest(): void {
    if (this.#state === "ended") return;
    const isOutdated = this.#state === "outdated";
    this.#state = "idle";
    if (isOutdated) this.wake();
  }

  #stopWatching(): void {
    this.#unwatch?.();
    this.#unwatch = undefined;
  }
}
