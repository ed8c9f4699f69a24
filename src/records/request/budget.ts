import { limitExceeded, RequestError } from "../../model/request-error.js";
import type { Share } from "./memory.js";

/** Memory is taken from the process in steps, and the first is free, so that a small request never asks. */
const STEP = 64 * 1024;

/** What each `afterCommit` callback gets however busy the process is, since it cannot wait or run again. */
const AFTER_COMMIT = 4 * 1024 * 1024;

/** How much more than it had reached a request waits for, so that it seldom has to wait again. */
const GROWTH = 8;

export function noRoom(): RequestError {
  const problem = "The server is at its limit of memory for the requests under way, about half of its heap.";
  return new RequestError("LIMIT_EXCEEDED", `${problem} Try again, or raise Node's \`--max-old-space-size\`.`);
}

/** Counts the bytes that one request holds. Once it refuses any, it refuses all, so that the request ends soon. */
export class Budget {
  spent = 0;
  refusal: RequestError | undefined;
  #granted: number;

  /** With no share, only the request's own limit applies. */
  constructor(
    readonly limit: number,
    private readonly share: Share | undefined,
  ) {
    this.#granted = Math.min(STEP, limit);
  }

  /** Call it before the bytes are allocated. */
  readonly spend = (bytes: number): void => {
    this.spent += bytes;
    if (this.spent <= this.#granted) return;
    this.#ask();
    if (this.refusal) throw this.refusal;
  };

  /** For bytes that are held already. It only sets `refusal`. */
  owe(bytes: number): void {
    this.spent += bytes;
    if (this.spent > this.#granted) this.#ask();
  }

  refund(bytes: number): void {
    if (!this.refusal) this.spent = Math.max(0, this.spent - bytes);
  }

  /** For another attempt, whose work replaces that of the one before. */
  restart(spent: number): void {
    this.spent = spent;
  }

  /** Keeps one callback's refusal, or the load of other requests, from failing the next callback. */
  renewAfterCommit(spent: number): void {
    this.refusal = undefined;
    this.spent = spent;
    this.#granted = spent + Math.min(AFTER_COMMIT, this.limit);
  }

  /** Holds the share while an operation runs, even if its client has left. */
  open(): void {
    this.share?.retain();
  }

  /** Gives back to the process what was set aside and not used. */
  close(): void {
    this.share?.shrinkWorkTo(this.refusal ? 0 : this.spent);
    this.share?.release();
  }

  /** If the refusal was for the sake of other requests: resolves when there is room for another attempt. */
  awaitRoom(): Promise<void> | undefined {
    if (!this.refusal || this.spent > this.limit) return undefined;
    const wanted = Math.min(GROWTH * this.spent, this.limit);
    return this.share?.awaitRoom(wanted)?.then(() => {
      this.refusal = undefined;
      this.#granted = wanted;
      this.restart(0);
    });
  }

  #ask(): void {
    if (this.refusal) return;
    const wanted = Math.min(this.spent + STEP, this.limit);
    if (this.spent > this.limit) this.refusal = limitExceeded("bytes of memory", this.limit, "memoryBytes");
    else if (this.share?.growWorkTo(wanted) === false) this.refusal = noRoom();
    this.#granted = this.refusal ? Number.NEGATIVE_INFINITY : wanted;
  }
}
