import type { Connection } from "../db/database.js";
import type { Catalog } from "../model/catalog.js";
import type { ContextSource } from "../model/declare/app.js";
import type { Drizzle } from "../model/declare/records.js";
import { drizzleFor } from "./api/app-db.js";
import type { Request, Transaction } from "./request/actor.js";
import { Calls } from "./request/calls.js";
import { Meter } from "./request/meter.js";
import { Session, type SessionOptions } from "./session.js";

/** Starts a request's work, with the context that the app makes of its headers. */
export async function openSession(options: SessionOptions): Promise<Session> {
  const meter = new Meter(options);
  const opening = new Opening(options, meter);
  const context = options.catalog.app.context?.(new RequestSource(options.headers, opening));
  opening.session = new Session(options, await meter.inTime(context), meter, opening.calls);
  return opening.session;
}

/** A class, because V8 keeps a literal's getter in the old generation, and with it all that the request holds. */
class RequestSource implements ContextSource {
  readonly #opening: Opening;
  #db: Drizzle | undefined;

  constructor(
    readonly headers: ContextSource["headers"],
    opening: Opening,
  ) {
    this.#opening = opening;
  }

  /** The context is used from anywhere, so its calls have no place of their own, and join the code that is running. */
  get db(): Drizzle {
    const opening = this.#opening;
    this.#db ??= drizzleFor(opening, new Calls(opening.calls), () => opening.connection);
    return this.#db;
  }
}

/** The request as the context's `db` sees it, which is made before the session and follows it from then on. */
class Opening {
  readonly catalog: Catalog;
  readonly onError: Request["onError"];
  readonly calls = new Calls();
  readonly #primary: Connection;
  session: Session | undefined;

  constructor(
    { catalog, onError, database }: SessionOptions,
    readonly meter: Meter,
  ) {
    this.catalog = catalog;
    this.onError = onError;
    this.#primary = database.primary;
  }

  get transaction(): Transaction | undefined {
    return this.session?.transaction;
  }

  mark(calls?: Calls): () => void {
    return this.session?.mark(calls) ?? (() => {});
  }

  /** Never a replica, which may not yet know of a login that was just made. */
  get connection(): Connection {
    return this.session?.hasBegun && !this.session.hasEnded ? this.session.connection : this.#primary;
  }
}
