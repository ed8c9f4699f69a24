import { setImmediate } from "node:timers/promises";

const IDLE = Promise.resolve();

/**
 * The calls that app code makes from one place: a request's resolvers, or a write's callbacks. Writes take turns, since
 * their savepoints must nest, and the place is not left until its calls have ended, whether or not they were awaited.
 */
export class Calls {
  /** How many writes this place is within. */
  readonly depth: number;
  /** The request's outermost place, and then those whose code is running, from the outside in. */
  readonly #stack: Calls[];
  /** Takes this place's calls while it is in a `db.transaction`, which holds the turn. */
  #savepoint: Calls | undefined;
  #last: Promise<unknown> = IDLE;
  #underWay: Set<Promise<unknown>> | undefined;

  constructor(outer?: Calls) {
    this.depth = outer ? outer.depth + 1 : 0;
    this.#stack = outer ? outer.#stack : [this];
  }

  /** A call from a callback that has returned would cut into the write around it, so it joins the code that runs now. */
  get #current(): Calls {
    if (this.#savepoint) return this.#savepoint.#current;
    return this.#stack.includes(this) ? this : (this.#stack.at(-1) ?? this);
  }

  /** How many places' code is running around that of this one. */
  get level(): number {
    return this.#stack.indexOf(this.#current);
  }

  /** Runs app code, and then waits for the calls that it left under way. */
  async run<T>(code: () => T): Promise<Awaited<T>> {
    const underWay = this.#underWay ?? new Set();
    this.#underWay = underWay;
    this.#stack.push(this);
    try {
      return await code();
    } finally {
      while (underWay.size > 0) {
        await Promise.allSettled(underWay);
        // What awaited those calls, as in `forEach(async …)`, may go on to make more.
        await setImmediate();
      }
      this.#stack.splice(this.#stack.lastIndexOf(this), 1);
    }
  }

  /** Has `run` wait for a call. */
  track<T>(call: Promise<T>): Promise<T> {
    const underWay = this.#current.#underWay;
    if (!underWay) return call;
    const forget = () => underWay.delete(call);
    underWay.add(call);
    call.then(forget, forget);
    return call;
  }

  inTurn<T>(write: () => Promise<T>): Promise<T> {
    const place = this.#current;
    const turn = place.#last.then(write);
    place.#last = turn.catch(() => {});
    return turn;
  }

  /** Takes a turn for a savepoint whose body is app code, which `run` must be given. */
  enclose<T>(savepoint: (run: Calls["run"]) => Promise<T>): Promise<T> {
    const place = this.#current;
    return place.inTurn(() =>
      savepoint(async <Value>(body: () => Value): Promise<Awaited<Value>> => {
        place.#savepoint = new Calls(place);
        try {
          return await place.#savepoint.run(body);
        } finally {
          place.#savepoint = undefined;
        }
      }),
    );
  }
}
