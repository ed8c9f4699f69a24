import type { Calls } from "./calls.js";

interface Deed {
  /** How far within writes and savepoints the code ran that did it. */
  readonly level: number;
  apply(): void;
}

/** What app code has done to a request apart from its rows. Each deed is kept, so that a failed call's can be taken back. */
export class Deeds {
  readonly #done: Deed[] = [];

  /** `reset` restores the request to how it was before any deed. */
  constructor(private readonly reset: () => void) {}

  do(calls: Calls, apply: () => void): void {
    apply();
    this.#done.push({ level: calls.level, apply });
  }

  /**
   * Returns a way to undo what is done from now on within a call that `calls` makes, or without `calls` all of it. Calls
   * take turns, so the other deeds are those of code that went on beside it.
   */
  mark(calls?: Calls): () => void {
    const from = this.#done.length;
    const outside = calls?.level ?? -1;
    return () => {
      const since = this.#done.splice(from);
      const kept = since.filter(({ level }) => level <= outside);
      this.#done.push(...kept);
      if (kept.length === since.length) return;
      this.reset();
      for (const { apply } of this.#done) apply();
    };
  }
}
