import { getHeapStatistics } from "node:v8";

const MiB = 1024 * 1024;

/** The rest is for the app itself, for caches and for garbage. */
export const HALF_THE_HEAP: number = Math.floor(getHeapStatistics().heap_size_limit / 2);

/** A request up to this size is an ordinary one. Larger ones must leave room for those. */
const ORDINARY = 8 * MiB;
const KEPT_FOR_ORDINARY = 32 * MiB;
/** Waiting requests keep their input. It takes half of this at most, so it never keeps the first of them out. */
const KEPT_FOR_WAITING = 24 * MiB;

/** What the requests of this process hold, and those that wait for room, first come first served. */
let held = 0;
const queue: WaitingShare[] = [];

interface WaitingShare {
  readonly share: Share;
  readonly bytes: number;
  resume(): void;
}

/**
 * One request's part of the memory that all the requests of the process may hold together. A request that finds no room
 * gives back what it has loaded before it waits, so no two can wait for each other.
 */
export class Share {
  /** Its body and document, which it holds until it ends. */
  #input = 0;
  #work = 0;
  /** The response, and the operation while it runs. */
  #holders = 1;
  readonly #roomForLarge: number;

  /** No request's work takes more than `most`. */
  constructor(most: number) {
    this.#roomForLarge = Math.max(HALF_THE_HEAP - KEPT_FOR_ORDINARY, most);
  }

  /** These two tell whether there was room. */
  addInput(bytes: number): boolean {
    if (this.#isReleased) return true;
    if (!this.#take(bytes)) return false;
    this.#input += bytes;
    return true;
  }

  growWorkTo(bytes: number): boolean {
    if (this.#isReleased || bytes <= this.#work) return true;
    if (!this.#take(bytes - this.#work)) return false;
    this.#work = bytes;
    return true;
  }

  shrinkWorkTo(bytes: number): void {
    if (bytes >= this.#work) return;
    this.#setWork(bytes);
    Share.#admit();
  }

  /** Gives back the work's memory, and resolves once it has `bytes` instead. Undefined if there is no room to wait. */
  awaitRoom(bytes: number): Promise<void> | undefined {
    this.#setWork(0);
    const inputs = queue.reduce((sum, { share }) => sum + share.#input, this.#input);
    const turn =
      this.#isReleased || inputs > KEPT_FOR_WAITING / 2
        ? undefined
        : new Promise<void>((resume) => queue.push({ share: this, bytes, resume }));
    Share.#admit();
    return turn;
  }

  retain(): void {
    this.#holders++;
  }

  release(): void {
    if (this.#isReleased || --this.#holders > 0) return;
    held -= this.#input + this.#work;
    this.#input = this.#work = 0;
    if (queue.length === 0) return;
    const at = queue.findIndex(({ share }) => share === this);
    if (at >= 0) queue.splice(at, 1);
    Share.#admit();
  }

  get #isReleased(): boolean {
    return this.#holders === 0;
  }

  #take(bytes: number): boolean {
    const own = this.#input + this.#work;
    const fits =
      own + bytes <= ORDINARY
        ? held + bytes <= this.#roomForLarge + KEPT_FOR_ORDINARY
        : queue.length === 0 && (held === own || held + bytes <= this.#roomForLarge);
    if (fits) held += bytes;
    return fits;
  }

  #setWork(bytes: number): void {
    if (this.#isReleased) return;
    held += bytes - this.#work;
    this.#work = bytes;
  }

  static #admit(): void {
    for (let [next] = queue; next; [next] = queue) {
      const { share, bytes, resume } = next;
      if (held + bytes > share.#roomForLarge + KEPT_FOR_WAITING) return;
      queue.shift();
      share.#setWork(bytes);
      resume();
    }
  }
}
