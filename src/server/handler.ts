import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import type { ApolloServer, HTTPGraphQLResponse } from "@apollo/server";
import { Deadlines } from "../db/deadlines.js";
import type { LiveQueries } from "../live/live-queries.js";
import { type ApolloContext, startApollo } from "./apollo.js";
import { ValidDocuments } from "./document-store.js";
import { asRefusal, badRequest, isFault } from "./errors.js";
import { FamiliarRequests } from "./familiar-requests.js";
import { addCorsHeaders } from "./http/cors.js";
import { type RequestHead, toGraphQLRequest, toHeaderMap } from "./http/graphql-request.js";
import { addAppHeaders, addHeaders } from "./http/headers.js";
import { Load, type Slot } from "./http/load.js";
import { answerWith } from "./http/send.js";
import type { OnFault, Transport } from "./http/transport.js";
import { inChunksIfLarge } from "./large-results.js";
import { logFault } from "./log.js";
import { RequestRecord } from "./request-record.js";
import { openSessionFor, type Service } from "./service.js";
import type { EventAnswer } from "./streams/events.js";
import type { Exchange } from "./streams/exchange.js";
import type { Streams } from "./streams/streams.js";
import { within } from "./tracing.js";

/** nginx's status for a client that left before the answer. */
const CLIENT_LEFT = 499;

/** Apollo keeps the cause to itself. */
const UNSENDABLE = "The result could not be made into JSON. Look for a bigint or a cycle in what app code returns.";

/** Answers GraphQL over HTTP and WebSocket, at whatever path it is mounted. */
export class Handler {
  readonly #service: Service;
  readonly #load: Load;
  /** Cuts off a client that is too slow to send its body. */
  readonly #uploads: Deadlines<Transport>;
  readonly #documents = new ValidDocuments();
  readonly #familiar: FamiliarRequests;
  #apollo: Promise<ApolloServer<ApolloContext>> | undefined;
  #streams: Promise<Streams> | undefined;
  #isStopping = false;

  constructor(service: Service) {
    this.#service = service;
    this.#familiar = new FamiliarRequests(service, this.#documents);
    this.#load = new Load(service.settings.limits);
    this.#uploads = new Deadlines(service.settings.limits.requestMs, (transport) => transport.cutOff());
  }

  /** The first request does this if nobody has. */
  start(): Promise<ApolloServer<ApolloContext>> {
    this.#apollo ??= startApollo(this.#service, this.#documents);
    return this.#apollo;
  }

  /** Waits for the requests under way, and ends the streams. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    (await this.#streams)?.stopAdmitting();
    await this.#load.close();
    // One of those requests may have been the first to ask for a stream.
    await (await this.#streams)?.close();
    await this.#service.live?.close();
    this.#familiar.close();
    await this.#apollo?.then(
      (apollo) => apollo.stop(),
      () => {},
    );
  }

  /** Never rejects, since nothing awaits it. A test has its own way to `open` the request's session. */
  handle(transport: Transport, open?: Exchange["open"]): Promise<void> {
    return this.#answer(transport, open).catch((fault) => this.#giveUp(transport, fault));
  }

  /** Answers for the admin page, nothing of which is loaded until then. Never rejects. */
  handleAdmin(transport: Transport): Promise<void> {
    return this.#answerAdmin(transport).catch((fault) => this.#giveUp(transport, fault));
  }

  #giveUp(transport: Transport, fault: unknown): void {
    transport.fail();
    logFault(this.#service.logger, fault);
  }

  async #answerAdmin(transport: Transport): Promise<void> {
    const { dev, settings, logger } = this.#service;
    const { head, path, signal } = transport;
    if (!dev && !settings.admin) {
      transport.headers.setHeader("content-type", "text/plain; charset=utf-8");
      transport.headers.setHeader("cache-control", "no-store");
      return transport.send(404, "Not found.\n");
    }
    let slot: Slot | undefined;
    try {
      slot = this.#load.admit();
      const { answerAdmin } = await import("./admin/answer.js");
      const { status, headers, body } = await answerAdmin(this.#service, {
        method: head.method ?? "GET",
        path,
        headers: toHeaderMap(head.headers),
        share: slot.share,
        signal,
      });
      addHeaders(transport.headers, Object.entries(headers));
      transport.send(status, body);
    } catch (thrown) {
      const error = asRefusal(thrown);
      if (isFault(error)) logFault(logger, thrown);
      if (!transport.hasAnswered) this.#send(transport, answerWith(error, head), (fault) => logFault(logger, fault));
    } finally {
      slot?.release();
    }
  }

  /** Takes over a connection that asks for WebSocket. False if the app has no subscriptions. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean {
    const { live } = this.#service;
    if (!live) return false;
    socket.on("error", () => socket.destroy());
    this.#openStreams(live)
      .then((streams) => streams.upgrade(request, socket, head))
      .catch((fault) => {
        socket.destroy();
        logFault(this.#service.logger, fault);
      });
    return true;
  }

  /** Nothing of live queries is loaded until a client asks for a stream. */
  #openStreams(live: LiveQueries): Promise<Streams> {
    this.#streams ??= import("./streams/streams.js").then(({ Streams }) => {
      const streams = new Streams(this.#service, live, this.#load, (exchange) => this.#execute(exchange));
      if (this.#isStopping) streams.stopAdmitting();
      return streams;
    });
    return this.#streams;
  }

  async #answer(transport: Transport, open: Exchange["open"]): Promise<void> {
    const { dev, settings } = this.#service;
    const { head, signal } = transport;
    if (!dev && addCorsHeaders(head, transport.headers, settings.cors)) return transport.send(204);

    const record = new RequestRecord(this.#service, head.headers);
    transport.headers.setHeader("x-request-id", record.id);
    const onFault = (fault: unknown) => record.noteFault(fault);
    const upload = this.#uploads.begin(transport);
    let slot: Slot | undefined;
    try {
      const admitted = this.#load.admit();
      slot = admitted;
      const body = await transport.readBody(settings.limits.bodyBytes, slot);
      this.#uploads.end(upload);
      const answer = await within(record.span, () => this.#route(head, body, { record, slot: admitted, signal, open }));
      const appHeaders = record.session?.responseHeaders;
      if (answer.feed) {
        slot = undefined;
        admitted.release();
        setHeaders(transport, answer, appHeaders, onFault);
        this.#stream(transport, answer);
      } else {
        this.#send(transport, answer, onFault, appHeaders);
      }
    } catch (thrown) {
      this.#uploads.end(upload);
      const error = asRefusal(thrown);
      record.noteError(error);
      if (!transport.hasAnswered) this.#send(transport, answerWith(error, head), onFault);
    } finally {
      if (slot) transport.whenSent(settings.limits.requestMs, slot.release);
    }
    record.finish(transport.status ?? CLIENT_LEFT);
  }

  #route(
    head: RequestHead,
    body: unknown,
    exchange: Pick<Exchange, "record" | "slot" | "signal" | "open">,
  ): Promise<EventAnswer> {
    const { live } = this.#service;
    if (live && /text\/event-stream/i.test(head.headers.accept ?? "")) {
      return this.#openStreams(live).then((streams) => streams.answerWithEvents(head, body, exchange));
    }
    const { record, slot, signal, open } = exchange;
    const request = toGraphQLRequest(head, body, this.#service.documents, slot.countParsed);
    return this.#execute({ request, headers: request.headers, record, slot, signal, open });
  }

  #send(transport: Transport, answer: HTTPGraphQLResponse, onFault: OnFault, appHeaders?: Headers): void {
    const { status = 200, body } = answer;
    setHeaders(transport, answer, appHeaders, onFault);
    if (body.kind === "complete") transport.send(status, body.string);
    else transport.sendChunks(status, body.asyncIterator, this.#service.settings.limits.requestMs, onFault);
  }

  /** Apart from `#answer`, so that its closures keep nothing of the request for as long as the stream lasts. */
  #stream(transport: Transport, { body, feed }: EventAnswer): void {
    const { settings, logger } = this.#service;
    const onFault = (fault: unknown): void => logFault(logger, fault);
    transport.stream(body, 2 * settings.live.keepAliveMs, () => feed?.end(), onFault);
  }

  async #execute(exchange: Exchange): Promise<HTTPGraphQLResponse> {
    const { request: httpGraphQLRequest, headers, record, slot, signal, divert, open = openSessionFor } = exchange;
    const openContext = async (): Promise<ApolloContext> => {
      try {
        record.session = await open(this.#service, {
          headers,
          share: slot.share,
          signal,
          onStatement: record.onStatement,
          onError: (fault) => record.noteFault(fault),
        });
        return { hasmany: record.session, record, divert };
      } catch (thrown) {
        const error = asRefusal(thrown);
        record.noteError(error);
        throw error;
      }
    };
    let context = openContext;
    const familiar = this.#familiar.recognize(httpGraphQLRequest);
    if (familiar) {
      const opening = openContext();
      const opened = await opening.catch(() => undefined);
      const answer = opened && (await this.#familiar.answer(familiar, opened));
      if (answer) return inChunksIfLarge(answer, record);
      // Apollo formats what went wrong, and neither the app's `context` nor the operation runs again.
      context = () => opening;
    }
    const answer = await (await this.start()).executeHTTPGraphQLRequest({ httpGraphQLRequest, context });
    this.#familiar.learn(httpGraphQLRequest, answer);
    // Apollo refuses a malformed request before any hook that could tell which request it was.
    const { status = 200 } = answer;
    if (status >= 400 && status < 500 && !record.hasErrors) record.noteError(badRequest("Malformed."));
    if (status === 500 && !record.hasErrors) record.noteError(asRefusal(new Error(UNSENDABLE)));
    return inChunksIfLarge(answer, record);
  }
}

function setHeaders(
  { headers }: Transport,
  answer: HTTPGraphQLResponse,
  appHeaders: Headers | undefined,
  onFault: OnFault,
): void {
  // An answer depends on who asks. A cache-control plugin or the app may know better.
  headers.setHeader("cache-control", "no-store");
  addHeaders(headers, answer.headers);
  addAppHeaders(headers, appHeaders, onFault);
}
