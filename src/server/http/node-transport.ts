import type { IncomingMessage, OutgoingHttpHeader, ServerResponse } from "node:http";
import { pipeline } from "node:stream";
import { systemCodeOf } from "../../db/errors.js";
import { disconnectSignal } from "../service.js";
import { readBody } from "./body.js";
import type { Slot } from "./load.js";
import { sendStream, whenSent } from "./send.js";
import type { AnswerBody, OnFault, Transport } from "./transport.js";

interface FastifyRequest {
  readonly raw: IncomingMessage;
  readonly body?: unknown;
}

interface FastifyReply {
  readonly raw: ServerResponse;
  hijack(): unknown;
  getHeaders(): Record<string, OutgoingHttpHeader | undefined>;
}

/** Takes a request and its response from Fastify, or from `node:http` or Express. */
export interface Listener {
  (request: FastifyRequest, reply: FastifyReply): void;
  (request: IncomingMessage, response: ServerResponse): void;
}

export function listenerFor(handle: (transport: Transport) => Promise<void>): Listener {
  return (request: IncomingMessage | FastifyRequest, response: ServerResponse | FastifyReply) => {
    // Fastify keeps the parsed body beside Node's request.
    const head = "pipe" in request ? request : Object.assign(request.raw, { body: request.body });
    void handle(new NodeTransport(head, "hijack" in response ? takeOver(response) : response));
  };
}

/** Node's response, with the headers that Fastify's hooks have set. */
function takeOver(reply: FastifyReply): ServerResponse {
  reply.hijack();
  for (const [name, value] of Object.entries(reply.getHeaders())) {
    if (value !== undefined) reply.raw.setHeader(name, value);
  }
  return reply.raw;
}

export class NodeTransport implements Transport {
  readonly signal: Transport["signal"];

  constructor(
    readonly head: IncomingMessage & { originalUrl?: string },
    private readonly response: ServerResponse,
  ) {
    this.signal = disconnectSignal(response);
  }

  get path(): string {
    // Express takes the mount's path out of `url`, and with it whether there was a trailing slash.
    return (this.head.originalUrl ?? this.head.url ?? "").split("?", 1)[0] ?? "";
  }

  get headers(): ServerResponse {
    return this.response;
  }

  get hasAnswered(): boolean {
    return this.response.headersSent;
  }

  get status(): number | undefined {
    return this.response.destroyed ? undefined : this.response.statusCode;
  }

  readBody(limit: number, slot: Slot): Promise<unknown> {
    return readBody(this.head, this.head, limit, slot);
  }

  cutOff(): void {
    this.head.destroy();
  }

  send(status: number, body?: string | Uint8Array): void {
    this.response.statusCode = status;
    this.response.end(body);
  }

  sendChunks(status: number, chunks: AsyncIterableIterator<string>, _patienceMs: number, onFault: OnFault): void {
    this.response.statusCode = status;
    pipeline(chunks, this.response, (error) => error && !systemCodeOf(error) && onFault(error));
  }

  stream(body: AnswerBody, patienceMs: number, onLeave: () => void, onFault: OnFault): void {
    const { response } = this;
    const { socket } = response.req;
    // A pipelined response never closes if the client leaves before its turn.
    if (socket.destroyed) onLeave();
    else socket.setMaxListeners(0).once("close", onLeave);
    sendStream(response, body, patienceMs)
      .catch((fault) => {
        response.destroy();
        onFault(fault);
      })
      .finally(() => socket.off("close", onLeave));
  }

  whenSent(patienceMs: number, callback: () => void): void {
    whenSent(this.response, patienceMs, callback);
  }

  fail(): void {
    if (!this.response.writableEnded) this.response.destroy();
  }
}
