import type { HTTPGraphQLResponse } from "@apollo/server";
import type { ExecutionResult, GraphQLError, OperationDefinitionNode } from "graphql";
import type { LiveQueries, Subscriber } from "../../live/live-queries.js";
import { RequestError } from "../../model/request-error.js";
import type { Session } from "../../records/session.js";
import { asRefusal, isFault, presentError, refusal } from "../errors.js";
import { logFault } from "../log.js";
import { type Divert, runOperation } from "../run-operation.js";
import { openSessionFor, type Service } from "../service.js";
import type { Exchange, Execute } from "./exchange.js";
import { Feed, Refused } from "./feed.js";
import { KeptOperations } from "./kept-operations.js";
import { isOutage } from "./outage.js";

const RETRY_MS = 500;

/** Takes operations from the streaming transports, and keeps the subscriptions among them. */
export class Subscriptions {
  isStopping = false;
  #isClosed = false;
  readonly #open = new Set<Subscription>();
  readonly #kept = new KeptOperations();

  constructor(
    private readonly service: Service,
    private readonly live: LiveQueries,
    private readonly execute: Execute,
  ) {}

  /** Anything but an admitted subscription has only an answer. `check` may refuse a valid operation. */
  async open(
    exchange: Exchange,
    check?: (operation: OperationDefinitionNode) => void,
  ): Promise<{ answer: HTTPGraphQLResponse; feed?: Feed }> {
    let asked: Subscriber["operation"] | undefined;
    const divert: Divert = ({ document, request: { operationName, variables } }, operation) => {
      check?.(operation);
      if (operation.operation !== "subscription") return undefined;
      asked = { document, operationName, variables };
      return { data: null };
    };
    const answer = await this.execute({ ...exchange, divert });
    const { record, headers } = exchange;
    if (!asked || !record.session || record.hasErrors) return { answer };
    this.#requireRoom();
    const { context } = record.session.actor.caller;
    const subscription = new Subscription(
      this.service,
      this.live,
      this.#open,
      this.#kept,
      asked,
      headers,
      context,
      record.id,
    );
    return { answer, feed: subscription.feed };
  }

  close(): void {
    this.#isClosed = true;
    for (const { feed } of this.#open) feed.end();
  }

  #requireRoom(): void {
    if (this.#isClosed) throw refusal(new RequestError("UNAVAILABLE", "The server is stopping."));
    const most = this.service.settings.live.subscriptions;
    if (this.#open.size < most) return;
    const problem = `The server is at its limit of ${most} subscriptions. Try again, or raise \`live.subscriptions\`.`;
    throw refusal(new RequestError("LIMIT_EXCEEDED", problem), 503);
  }
}

/** One caller's live query. It keeps nothing else of its request, since there may be thousands. */
class Subscription implements Subscriber {
  readonly feed: Feed;
  #context: unknown;
  #wasAuthenticated: boolean;
  #renewal: NodeJS.Timeout | undefined;
  /** Undefined while its context is overdue. */
  #unsubscribe: (() => void) | undefined;

  constructor(
    private readonly service: Service,
    private readonly live: LiveQueries,
    open: Set<Subscription>,
    kept: KeptOperations,
    readonly operation: Subscriber["operation"],
    private readonly headers: Exchange["headers"],
    context: unknown,
    private readonly requestId: string,
  ) {
    this.#context = context;
    this.#wasAuthenticated = this.#isAuthenticated(context);
    const release = kept.keep(operation);
    this.feed = new Feed(() => {
      release();
      clearTimeout(this.#renewal);
      open.delete(this);
      this.#unsubscribe?.();
    });
    this.#unsubscribe = live.subscribe(this);
    open.add(this);
    this.#renewLater();
  }

  context(): unknown {
    return this.#context;
  }

  run(session: Session): Promise<ExecutionResult> {
    const { api, settings } = this.service;
    const { document, ...request } = this.operation;
    return runOperation({ schema: api.schema, document, request }, { hasmany: session }, settings.limits);
  }

  onResult({ data, errors }: ExecutionResult): void {
    if (data === undefined) this.#fail(errors ?? []);
    else this.feed.push(errors ? { data, errors: this.#present(errors) } : { data });
  }

  /** Early by a random part, so that those who came together do not renew together, and a slow `context` is in time. */
  #renewLater(): void {
    const { live, limits } = this.service.settings;
    // A context's `db` works for only as long as a request may.
    this.#renewIn(Math.min(live.contextMs, limits.requestMs) * (0.7 + Math.random() * 0.2));
  }

  #renewIn(delayMs: number): void {
    this.#renewal = setTimeout(() => this.#renew().catch((thrown) => this.#onRenewalFailure(thrown)), delayMs).unref();
  }

  /** An outage says nothing of the login, so the stream stays open. It gets no result under the old context. */
  #onRenewalFailure(thrown: unknown): void {
    if (this.feed.hasEnded) return;
    if (isOutage(thrown)) {
      this.#unsubscribe?.();
      this.#unsubscribe = undefined;
      this.#renewIn(RETRY_MS * (1 + Math.random()));
    } else {
      this.#fail([asRefusal(thrown)]);
    }
  }

  async #renew(): Promise<void> {
    const onError = (fault: unknown): void => logFault(this.service.logger, fault, this.requestId);
    const session = await openSessionFor(this.service, { headers: this.headers, signal: undefined, onError });
    if (this.feed.hasEnded) return;
    const { context } = session.actor.caller;
    const isAuthenticated = this.#isAuthenticated(context);
    if (this.#wasAuthenticated && !isAuthenticated) {
      throw new RequestError("UNAUTHENTICATED", "The login has ended. Sign in, and subscribe again.");
    }
    this.#wasAuthenticated = isAuthenticated;
    this.#context = context;
    if (this.#unsubscribe) this.live.renew(this);
    else this.#unsubscribe = this.live.subscribe(this);
    this.#renewLater();
  }

  #isAuthenticated(context: unknown): boolean {
    return this.service.api.catalog.app.authenticated?.(context) ?? true;
  }

  #fail(errors: readonly GraphQLError[]): void {
    this.feed.end(new Refused(this.#present(errors)));
  }

  #present(errors: readonly GraphQLError[]): Refused["errors"] {
    const fault = errors.find(isFault);
    if (fault) logFault(this.service.logger, fault, this.requestId);
    return errors.map(presentError);
  }
}
