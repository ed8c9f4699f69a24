/** A place in the line of those who wait. */
export interface Waiter<Item> {
  readonly item: Item;
  readonly deadline: number;
  previous: Waiter<Item> | undefined;
  next: Waiter<Item> | undefined;
}

/**
 * Gives each item the same time. One timer serves them all, since setting one for each would cost more. They are a linked
 * list because a long-lived Map would hold what it has lost, and so whole requests, until V8's next full collection.
 */
export class Deadlines<Item> {
  #first: Waiter<Item> | undefined;
  #last: Waiter<Item> | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly patienceMs: number,
    private readonly expire: (item: Item) => void,
  ) {}

  begin(item: Item): Waiter<Item> {
    const waiter = { item, deadline: performance.now() + this.patienceMs, previous: this.#last, next: undefined };
    if (this.#last) this.#last.next = waiter;
    else this.#first = waiter;
    this.#last = waiter;
    if (!this.#timer) this.#sweep();
    return waiter;
  }

  end(waiter: Waiter<Item>): void {
    const { previous, next } = waiter;
    if (previous) previous.next = next;
    else if (this.#first === waiter) this.#first = next;
    if (next) next.previous = previous;
    else if (this.#last === waiter) this.#last = previous;
    waiter.previous = waiter.next = undefined;
  }

  #sweep(): void {
    this.#timer = undefined;
    for (let waiter = this.#first; waiter; waiter = this.#first) {
      const msLeft = waiter.deadline - performance.now();
      if (msLeft > 0) {
        this.#timer ??= setTimeout(() => this.#sweep(), msLeft).unref();
        return;
      }
      this.end(waiter);
      this.expire(waiter.item);
    }
  }
}
