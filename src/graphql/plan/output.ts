import type { Budget } from "../../records/request/budget.js";
import type { Meter } from "../../records/request/meter.js";

/** Estimates of what the parts of a response take, in bytes. */
export const WEIGHT = {
  /** With its stack trace, its path and its formatted copy. */
  error: 4_096,
  /** The call of a resolver of the app's own, with its arguments. */
  customField: 256,
  /** What an async resolver adds. It may hold an error already, and all of a list's are called before any settles. */
  pending: 3_072,
} as const;

/** graphql-js builds its own objects, as dictionaries. */
const COPY_FACTOR = 3;

/** V8 turns an object with more fields into a dictionary. */
const MOST_PLAIN_FIELDS = 16;

export function weightOfObject(keys: readonly string[]): number {
  const field = keys.length > MOST_PLAIN_FIELDS ? 64 : 12;
  return keys.reduce((bytes, key) => bytes + field + key.length, 48);
}

/** Keeps account of a tree while it is built. */
export class Output {
  readonly budget: Budget;
  #bytes = 0;

  /** `isFinal` stays true while the tree is the response as it stands, with nothing for graphql-js to do. */
  constructor(
    private readonly meter: Meter,
    public isFinal: boolean,
  ) {
    this.budget = meter.budget;
  }

  addObject(count: number, bytes: number): void {
    this.meter.spend("responseObjects", count);
    this.#bytes += bytes;
    this.budget.spend(this.isFinal ? bytes : bytes * (1 + COPY_FACTOR));
  }

  /** Leaves it to graphql-js to finish the tree, with something that will take `bytes`. */
  handOver(bytes: number): void {
    const copy = this.isFinal ? this.#bytes * COPY_FACTOR : 0;
    this.isFinal = false;
    this.budget.spend(bytes + copy);
  }
}
