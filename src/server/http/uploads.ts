import type { IncomingMessage } from "node:http";

/** Cuts off a client that is too slow to send its body. One timer serves all requests. */
export class Uploads {
  /** In order of arrival, and so of deadline. */
  readonly #deadlines = new Map<IncomingMessage, number>();
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly patienceMs: number) {}

  begin(request: IncomingMessage): void {
    this.#deadlines.set(request, performance.now() + this.patienceMs);
    if (!this.#timer) this.#sweep();
  }

  end(request: IncomingMessage): void {
    this.#deadlines.delete(request);
  }

  #sweep(): void {
    this.#timer = undefined;
    for (const [request, deadline] of this.#deadlines) {
      const msLeft = deadline - performance.now();
      if (msLeft > 0) {
        this.#timer = setTimeout(() => this.#sweep(), msLeft).unref();
        return;
      }
      request.destroy();
    }
  }
}
