import type { Actor } from "../request/actor.js";

const CHANGES: readonly (string | symbol)[] = ["append", "set", "delete"];

/** The `response` of app code. Its headers are the request's, and each change to them is a deed of the actor's. */
export class ResponseTool {
  readonly #actor: Actor;
  #headers: Headers | undefined;

  constructor(actor: Actor) {
    this.#actor = actor;
    // So that `response.status = 302` is an error, and not ignored.
    Object.freeze(this);
  }

  /** Made at their first use, which most requests never come to. */
  get headers(): Headers {
    const { request, calls } = this.#actor;
    this.#headers ??= new Proxy(request.headers, {
      get(headers, name) {
        const member: unknown = Reflect.get(headers, name);
        if (typeof member !== "function" || name === "constructor") return member;
        if (!CHANGES.includes(name)) return member.bind(headers);
        return (...args: unknown[]) => request.deeds.do(calls, () => member.apply(headers, args));
      },
    });
    return this.#headers;
  }
}
