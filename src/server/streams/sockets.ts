import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { type ExecutionResult, type FormattedExecutionResult, GraphQLError, parse } from "graphql";
import { CloseCode, handleProtocols, makeServer, type Server, type SubscribePayload } from "graphql-ws";
import { type WebSocket, WebSocketServer } from "ws";
import { weightOfJson } from "../../db/weight.js";
import { RequestError } from "../../model/request-error.js";
import { asRefusal, presentError, statusOf } from "../errors.js";
import { toGraphQLRequest, toHeaderMap } from "../http/graphql-request.js";
import type { Load, Slot } from "../http/load.js";
import { logFault } from "../log.js";
import { RequestRecord } from "../request-record.js";
import { openSessionFor, type Service } from "../service.js";
import { within } from "../tracing.js";
import { PARAMETER_BYTES, withParameters } from "./connection-headers.js";
import { asJsonPost, resultOf } from "./exchange.js";
import { type Feed, Refused } from "./feed.js";
import { trustIn } from "./origin.js";
import { isOutage, isSubscription, Postponed } from "./outage.js";
import type { Subscriptions } from "./subscriptions.js";
import { refuseUpgrade } from "./upgrades.js";

const GOING_AWAY = 1001;
/** How long a peer has to answer the closing handshake. */
const FAREWELL_MS = 1_000;
/** A peer that leaves this much unread is not listened to until it has caught up. */
const UNSENT_BYTES = 1024 * 1024;
/** The most that a subscription may hold while it waits for a slot, or for the database. */
const WAITING_BYTES = 16 * 1024;
const RETRY_MS = 500;
const MOST_RETRY_MS = 4_000;

const NO_COOKIES = "A WebSocket cannot carry the cookie that this operation set. Send the operation over HTTP.";

/** graphql-ws speaks the protocol. It is given this to run, and the real operation's results as the root value. */
const STAND_IN = parse("{ __typename }");

type Results = AsyncIterableIterator<FormattedExecutionResult>;

class Peer {
  isAlive = true;
  /** Those being answered, and the subscriptions. */
  operations = 0;
  readonly feeds = new Set<Feed>();

  constructor(
    readonly socket: WebSocket,
    public headers: IncomingHttpHeaders,
  ) {}

  get aborted(): boolean {
    return this.socket.readyState !== this.socket.OPEN;
  }

  /** Resolves once the system has taken the message, which is what holds a slow reader's feeds back. */
  send(message: string): Promise<void> {
    const { socket } = this;
    return new Promise((resolve) => {
      socket.send(message, () => {
        if (socket.isPaused && socket.bufferedAmount <= UNSENT_BYTES) socket.resume();
        resolve();
      });
      if (socket.bufferedAmount > UNSENT_BYTES) socket.pause();
    });
  }
}

/** Serves the `graphql-transport-ws` protocol. */
export class Sockets {
  readonly #peers = new Set<Peer>();
  readonly #upgrader: WebSocketServer;
  readonly #protocol: Server<Peer>;
  readonly #pings: NodeJS.Timeout;
  #postponed = 0;

  constructor(
    private readonly service: Service,
    private readonly load: Load,
    private readonly subscriptions: Subscriptions,
  ) {
    const { live, limits } = service.settings;
    const maxPayload = Math.min(live.messageBytes, limits.bodyBytes);
    this.#upgrader = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload, handleProtocols });
    this.#pings = setInterval(() => this.#ping(), live.keepAliveMs).unref();
    this.#protocol = makeServer<Record<string, unknown>, Peer>({
      connectionInitWaitTimeout: live.initMs,
      onConnect(connection) {
        const peer = connection.extra;
        const headers = withParameters(peer.headers, connection.connectionParams);
        Reflect.deleteProperty(connection, "connectionParams");
        if (headers) peer.headers = headers;
        else peer.socket.close(CloseCode.BadRequest, `Connection parameters exceed ${PARAMETER_BYTES} bytes.`);
      },
      onSubscribe: async (connection, id, payload) => {
        const results = await this.#startPatiently(connection.extra, payload, () => id in connection.subscriptions);
        if (results instanceof Refused) return [new GraphQLError(results.message, { originalError: results })];
        return { schema: service.api.schema, document: STAND_IN, rootValue: results };
      },
      execute: ({ rootValue }) => rootValue as AsyncIterableIterator<ExecutionResult>,
      onNext: (_connection, _id, _payload, _args, result) => result as FormattedExecutionResult,
      onError: (_connection, _id, _payload, errors) =>
        errors.flatMap((error) =>
          error.originalError instanceof Refused ? error.originalError.errors : presentError(error),
        ),
    });
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const { connections } = this.service.settings.live;
    const trust = trustIn(request.headers, this.service);
    if (trust === "foreign") {
      const remedy = this.service.dev ? "`hasmany dev` answers only localhost." : "List it in `cors.origins`.";
      refuseUpgrade(socket, 403, `This origin may not connect. ${remedy}`);
    } else if (this.subscriptions.isStopping) {
      refuseUpgrade(socket, 503, "The server is stopping.");
    } else if (this.#peers.size >= connections) {
      const reason = `The server is at its limit of ${connections} connections. Try again, or raise \`live.connections\`.`;
      refuseUpgrade(socket, 503, reason);
    } else {
      // A browser adds these two by itself, whichever site asks.
      const { cookie: _, authorization: __, ...anonymous } = request.headers;
      const headers = trust === "public" ? anonymous : request.headers;
      this.#upgrader.handleUpgrade(request, socket, head, (opened) => this.#serve(new Peer(opened, headers)));
    }
  }

  /** Closes each connection with a code after which clients connect again. */
  async close(): Promise<void> {
    clearInterval(this.#pings);
    const sockets = [...this.#peers].map(({ socket }) => socket);
    const closed = sockets.map((socket) => new Promise((resolve) => socket.once("close", resolve)));
    for (const socket of sockets) socket.close(GOING_AWAY, "The server is stopping.");
    const deadline = setTimeout(() => {
      for (const socket of sockets) socket.terminate();
    }, FAREWELL_MS);
    await Promise.all(closed);
    clearTimeout(deadline);
  }

  #serve(peer: Peer): void {
    const { socket } = peer;
    const onFault = (fault: unknown): void => logFault(this.service.logger, fault);
    this.#peers.add(peer);
    // ws has by then closed the connection with a code that says what the peer did wrong.
    socket.on("error", () => {});
    socket.on("pong", () => {
      peer.isAlive = true;
    });
    const closed = this.#protocol.opened(
      {
        protocol: socket.protocol,
        send: (message) => peer.send(message),
        close: (code, reason) => socket.close(code, Buffer.byteLength(reason ?? "") > 123 ? undefined : reason),
        onMessage: (receive) =>
          socket.on("message", (data) => {
            // The client sends it again once it has reconnected.
            if (this.subscriptions.isStopping || peer.aborted) return;
            // All that the protocol throws is about a message that only a server may send.
            receive(String(data)).catch(() => socket.close(CloseCode.BadRequest, "Invalid message received"));
          }),
      },
      peer,
    );
    socket.once("close", (code, reason) => {
      this.#peers.delete(peer);
      closed(code, String(reason)).catch(onFault);
      for (const feed of peer.feeds) feed.end();
    });
  }

  #ping(): void {
    for (const peer of this.#peers) {
      if (peer.isAlive) peer.socket.ping();
      else peer.socket.terminate();
      peer.isAlive = false;
    }
  }

  /** A client does not send a refused subscription again, and to close the socket would repeat its mutations. */
  async #startPatiently(peer: Peer, payload: SubscribePayload, isWanted: () => boolean): Promise<Results | Refused> {
    for (let attempt = 1; ; attempt++) {
      const results = await this.#start(peer, payload);
      if (!(results instanceof Postponed) || this.#postponed >= this.service.settings.live.subscriptions)
        return results;
      peer.operations++;
      this.#postponed++;
      await sleep(Math.min(attempt * RETRY_MS, MOST_RETRY_MS) * (0.5 + Math.random() / 2), undefined, { ref: false });
      peer.operations--;
      this.#postponed--;
      if (peer.aborted || !isWanted()) return results;
    }
  }

  /** Each operation is a request of its own, with a slot, a context and a log entry. */
  async #start(peer: Peer, payload: SubscribePayload): Promise<Results | Refused> {
    const { service } = this;
    const record = new RequestRecord(service, peer.headers);
    let slot: Slot | undefined;
    let status = 200;
    let results: Results | undefined;
    const finish = (): void => {
      peer.operations--;
      slot?.release();
    };
    try {
      const most = service.settings.live.subscriptionsPerConnection;
      if (++peer.operations > most) throw tooMany(most);
      const weight = weightOfJson(JSON.stringify(payload));
      // After a restart all subscribe at once, and a client does not try a refused subscription again.
      const mayWait = weight <= WAITING_BYTES && (!payload.query || /\bsubscription\b/.test(payload.query));
      const lull = mayWait && this.load.lull(service.settings.live.subscriptions);
      if (lull) await lull;
      slot = this.load.admit();
      slot.countParsed(weight);
      // The protocol requires a query, so a client that names a stored document sends an empty one.
      const body = { ...payload, query: payload.query || undefined };
      const head = { method: "POST", headers: asJsonPost(peer.headers) };
      const request = toGraphQLRequest(head, body, service.documents, slot.countParsed);
      let metOutage = false;
      const open: typeof openSessionFor = (...given) =>
        openSessionFor(...given).catch((thrown) => {
          metOutage = isOutage(thrown);
          throw thrown;
        });
      const exchange = { request, headers: toHeaderMap(peer.headers), record, slot, signal: peer, open };
      const { answer, feed } = await within(record.span, () => this.subscriptions.open(exchange));
      if (feed) {
        slot.release();
        results = follow(feed, peer);
        return results;
      }
      if (record.session?.responseHeaders?.has("set-cookie")) record.noteFault(new Error(NO_COOKIES));
      status = answer.status ?? 200;
      const result = await resultOf(answer);
      if (metOutage && mayWait && isSubscription(request)) return new Postponed(result.errors ?? []);
      if (result.data === undefined) return new Refused(result.errors ?? []);
      results = single(result, finish);
      return results;
    } catch (thrown) {
      const error = asRefusal(thrown);
      record.noteError(error);
      status = statusOf(error);
      return new Refused([presentError(error)]);
    } finally {
      if (!results) finish();
      record.finish(status);
    }
  }
}

function tooMany(most: number): RequestError {
  return new RequestError(
    "LIMIT_EXCEEDED",
    `The connection is at its limit of ${most} operations. End one, or raise \`live.subscriptionsPerConnection\`.`,
  );
}

function follow(feed: Feed, peer: Peer): Results {
  peer.feeds.add(feed);
  return iterate(
    () => feed.take(),
    () => {
      peer.operations--;
      peer.feeds.delete(feed);
      feed.end();
    },
  );
}

/** It ends only when the result has been sent, so an unread one keeps its slot. */
function single(result: FormattedExecutionResult, onEnd: () => void): Results {
  const unsent = [result];
  return iterate(async () => unsent.pop(), onEnd);
}

/** Unlike a generator, it can be ended before it has begun, and while it waits. */
function iterate(take: () => Promise<FormattedExecutionResult | undefined>, onEnd: () => void): Results {
  let hasEnded = false;
  async function end(): Promise<IteratorReturnResult<undefined>> {
    const wasOpen = !hasEnded;
    hasEnded = true;
    if (wasOpen) onEnd();
    return { done: true, value: undefined };
  }
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () =>
      take().then(
        async (value): Promise<IteratorResult<FormattedExecutionResult>> => (value ? { value } : end()),
        (error) => end().then(() => Promise.reject(error)),
      ),
    return: end,
  };
}
