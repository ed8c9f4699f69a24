import { RequestError } from "../../model/request-error.js";
import { noRoom } from "../../records/request/budget.js";
import { Share } from "../../records/request/memory.js";
import { refusal } from "../errors.js";
import type { Limits } from "../limits.js";

/** A body up to this size is always let in, so that large ones cannot crowd out ordinary requests. */
const SMALL_BODY = 64 * 1024;

/** For bodies as they come, which is outside the heap. */
const LARGE_BODIES_BUDGET = 32 * 1024 * 1024;

/** A request's share of the load. */
export interface Slot {
  readonly share: Share;
  /** Records the size of its body so far, or throws if there is no room for it. */
  countUpload(bytes: number): void;
  /** Records what parsing its body or its document is about to take, or throws if there is no room for that. */
  countParsed(bytes: number): void;
  release(): void;
}

/** Counts the requests under way, and sheds those that there is no room for. */
export class Load {
  #requests = 0;
  #bytes = 0;
  #isClosed = false;
  readonly #awaitingLull: (() => void)[] = [];
  readonly #awaitingIdle: (() => void)[] = [];

  constructor(readonly limits: Required<Limits>) {}

  admit(): Slot {
    const { concurrentRequests, bodyBytes, memoryBytes } = this.limits;
    if (this.#isClosed) throw refusal(new RequestError("UNAVAILABLE", "The server has shut down. Try again."));
    if (this.#requests >= concurrentRequests) {
      throw busy(
        `its limit of ${concurrentRequests} requests at once. Try again, or raise \`limits.concurrentRequests\``,
      );
    }
    this.#requests++;
    let held = 0;
    const share = new Share(memoryBytes);
    return {
      share,
      countParsed: (bytes) => {
        if (!share.addInput(bytes)) throw refusal(noRoom(), 503);
      },
      countUpload: (bytes) => {
        if (bytes <= SMALL_BODY) return;
        this.#bytes += bytes - held;
        held = bytes;
        const budget = Math.max(LARGE_BODIES_BUDGET, bodyBytes * 4);
        if (this.#bytes <= budget) return;
        throw busy(`its limit of ${budget} bytes of large bodies at once. Try again, or raise \`limits.bodyBytes\``);
      },
      release: () => {
        share.release();
        this.#bytes -= held;
        if (--this.#requests < concurrentRequests / 2) this.#awaitingLull.shift()?.();
        if (this.#requests === 0) for (const resolve of this.#awaitingIdle.splice(0)) resolve();
      },
    };
  }

  /** For work that can wait, and then asks for a slot at once. Undefined if half are free, or `most` are waiting. */
  lull(most: number): Promise<void> | undefined {
    if (this.#requests < this.limits.concurrentRequests / 2 || this.#awaitingLull.length >= most) return undefined;
    return new Promise((resolve) => this.#awaitingLull.push(resolve));
  }

  /** Resolves once no request is under way, and admits none from then on. */
  async close(): Promise<void> {
    if (this.#requests > 0) await new Promise<void>((resolve) => this.#awaitingIdle.push(resolve));
    this.#isClosed = true;
  }
}

function busy(limit: string): Error {
  return refusal(new RequestError("LIMIT_EXCEEDED", `The server is at ${limit}.`), 503);
}
