import type { FailedCall } from "../request/actor.js";

/** A promise for app code. It is never an unhandled rejection, and knows whether anything has waited for it. */
export class HandedPromise<T> extends Promise<T> {
  static override readonly [Symbol.species] = Promise;
  #isAwaited = false;
  readonly #onFailure: (call: FailedCall) => void;

  constructor(source: Promise<T>, onFailure: (call: FailedCall) => void) {
    super((resolve, reject) => source.then(resolve, reject));
    this.#onFailure = onFailure;
    super.then(undefined, (error) => onFailure({ error, isNoticed: () => this.#isAwaited }));
  }

  // biome-ignore lint/suspicious/noThenProperty: `await` calls it, which is how the promise learns that it is awaited.
  override then<Value = T, Recovered = never>(
    onValue?: ((value: T) => Value | PromiseLike<Value>) | null,
    onError?: ((error: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<Value | Recovered> {
    this.#isAwaited = true;
    const next = super.then(onValue, onError);
    return onValue && onError ? next : new HandedPromise(next, this.#onFailure);
  }

  override finally(onEnd?: (() => void) | null): Promise<T> {
    return new HandedPromise(super.finally(onEnd), this.#onFailure);
  }
}
