import { Readable } from "node:stream";
import type { ReadableStream as NodeStream } from "node:stream/web";
import { readBody } from "./body.js";
import type { RequestHead } from "./graphql-request.js";
import type { HeaderSink } from "./headers.js";
import type { Slot } from "./load.js";
import { toReadableStream } from "./readable-stream.js";
import type { AnswerBody, OnFault, Transport } from "./transport.js";

/** A `Response` with one of these may have no body. */
const BODILESS = new Set([204, 205, 304]);

export function fetcherFor(handle: (transport: Transport) => Promise<void>): (request: Request) => Promise<Response> {
  return (request) => new Promise((respond) => void handle(new FetchTransport(request, respond)));
}

class FetchTransport implements Transport {
  readonly head: RequestHead;
  readonly path: string;
  readonly #headers = new Headers();
  readonly headers: HeaderSink = {
    setHeader: (name, value) => this.#headers.set(name, value),
    appendHeader: (name, value) => this.#headers.append(name, value),
  };
  #status: number | undefined;
  #upload: Readable | undefined;
  #sending: Promise<void> | undefined;

  constructor(
    private readonly request: Request,
    private readonly respond: (response: Response) => void,
  ) {
    const { host, pathname, search } = new URL(request.url);
    const headers = { host, ...Object.fromEntries(request.headers) };
    this.head = { method: request.method, url: pathname + search, headers };
    this.path = pathname;
  }

  get signal(): AbortSignal {
    return this.request.signal;
  }

  get hasAnswered(): boolean {
    return this.#status !== undefined;
  }

  get status(): number | undefined {
    return this.signal.aborted ? undefined : this.#status;
  }

  async readBody(limit: number, slot: Slot): Promise<unknown> {
    const { body, bodyUsed, signal } = this.request;
    if (bodyUsed) throw new Error("The request's body has been read already. Have the middleware read a clone of it.");
    // Node and the DOM declare the same class apart.
    const upload = body ? Readable.fromWeb(body as NodeStream) : Readable.from([]);
    // A stream that fails also closes, which is reported as a body cut short.
    this.#upload = upload.on("error", () => {});
    const leave = (): void => this.cutOff();
    if (signal.aborted) leave();
    else signal.addEventListener("abort", leave);
    try {
      return await readBody(this.head, upload, limit, slot);
    } finally {
      signal.removeEventListener("abort", leave);
      // The rest of a refused body stays unread. To cancel it could close the connection before the answer.
      upload.pause();
      this.#upload = undefined;
    }
  }

  cutOff(): void {
    this.#upload?.destroy();
  }

  send(status: number, body?: string | Uint8Array<ArrayBuffer> | ReadableStream<Uint8Array>): void {
    const hasBody = this.head.method !== "HEAD" && !BODILESS.has(status);
    this.respond(new Response(hasBody ? body : null, { status, headers: this.#headers }));
    this.#status = status;
  }

  sendChunks(status: number, chunks: AsyncIterableIterator<string>, patienceMs: number, onFault: OnFault): void {
    const { stream, ended } = toReadableStream(chunks, this.request, patienceMs, onFault);
    this.#sending = ended;
    this.send(status, stream);
  }

  stream(body: AnswerBody, patienceMs: number, onLeave: () => void, onFault: OnFault): void {
    if (body.kind === "complete") this.send(200, body.string);
    else this.sendChunks(200, body.asyncIterator, patienceMs, onFault);
    this.whenSent(patienceMs, onLeave);
  }

  whenSent(_patienceMs: number, callback: () => void): void {
    if (this.#sending) void this.#sending.then(callback);
    else callback();
  }

  fail(): void {
    this.respond(new Response(null, { status: 500 }));
  }
}
