/** Stands for an object that is made at its first use. Unlike a getter, it survives being spread into other tools. */
export function lazy<T extends object>(make: () => T): T {
  return new Proxy({} as T, new LazyHandler(make));
}

class LazyHandler<T extends object> implements ProxyHandler<T> {
  readonly #make: () => T;
  #isMade = false;

  constructor(make: () => T) {
    this.#make = make;
  }

  #filled(target: T): T {
    if (this.#isMade) return target;
    const made = this.#make();
    this.#isMade = true;
    return Object.setPrototypeOf(Object.assign(target, made), Object.getPrototypeOf(made));
  }

  get(target: T, key: string | symbol): unknown {
    return Reflect.get(this.#filled(target), key);
  }

  set(target: T, key: string | symbol, value: unknown): boolean {
    return Reflect.set(this.#filled(target), key, value);
  }

  has(target: T, key: string | symbol): boolean {
    return key in this.#filled(target);
  }

  ownKeys(target: T): (string | symbol)[] {
    return Reflect.ownKeys(this.#filled(target));
  }

  getPrototypeOf(target: T): object | null {
    return Reflect.getPrototypeOf(this.#filled(target));
  }
}
