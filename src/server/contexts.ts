import type { IncomingHttpHeaders, ServerResponse } from "node:http";
import { GraphQLError } from "graphql";
import { Share } from "../records/request/memory.js";
import type { Session } from "../records/session.js";
import { asRefusal, isFault, presentError } from "./errors.js";
import { toHeaderMap } from "./http/graphql-request.js";
import { logFault } from "./log.js";
import { disconnectSignal, openSessionFor, type Service } from "./service.js";

interface Origin {
  readonly req: { readonly headers: IncomingHttpHeaders };
  readonly res?: ServerResponse | undefined;
}

/** Opens the sessions of an Apollo Server of the user's own, and remembers the request that each is for. */
export class Contexts {
  readonly #origins = new WeakMap<Session, Origin>();
  readonly #claimed = new WeakSet<Session>();

  constructor(private readonly service: Service) {}

  async open(origin: Origin): Promise<Session> {
    const { service } = this;
    const { req, res } = origin;
    const onError = (fault: unknown): void => logFault(service.logger, fault);
    const share = new Share(service.settings.limits.memoryBytes);
    if (res && !res.destroyed) res.once("close", () => share.release());
    else share.release();
    const caller = { headers: toHeaderMap(req.headers), share, signal: res && disconnectSignal(res), onError };
    try {
      const session = await openSessionFor(service, caller);
      this.#origins.set(session, origin);
      return session;
    } catch (thrown) {
      const error = asRefusal(thrown);
      if (!isFault(error)) throw error;
      onError(error);
      throw new GraphQLError(presentError(error).message);
    }
  }

  /** A session has one caller and one transaction, so each further operation of a batch gets a session of its own. */
  async claim(session: Session): Promise<Session> {
    const origin = this.#origins.get(session);
    if (origin && this.#claimed.has(session)) return this.open(origin);
    this.#claimed.add(session);
    return session;
  }

  responseFor(session: Session): ServerResponse | undefined {
    return this.#origins.get(session)?.res;
  }
}
