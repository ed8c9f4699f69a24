import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Database, Unlisten } from "../db/database.js";
import { DatabaseUnavailable } from "../db/errors.js";
import type { TableWrite } from "../sql/mentions.js";
import { CHANNEL, HINTS_IN_PAYLOAD, notifySql } from "../sql/notifications.js";
import { Consequences } from "./consequences.js";
import type { Hint, Hints } from "./hints.js";
import { observeWrites, type Written } from "./observe-writes.js";

export interface ChangeListener {
  onChange(tables: ReadonlySet<string>, hints?: readonly Hint[]): void;
  /** Notifications may have been lost. */
  onGap(): void;
  onError(fault: unknown): void;
}

/** NOTIFY takes a lock at its commit, so the writes of this long share one. */
const NOTIFY_PAUSE_MS = 20;
const RETRY_MS = 500;

/** Tells this process and all others which tables have changed. */
export class ChangeFeed {
  /** What writes must go through. */
  readonly database: Database;
  readonly #id = randomUUID();
  readonly #consequences: Consequences;
  readonly #unsent = new Set<TableWrite>();
  readonly #unsentKeys = new Set<string>();
  #sending: Promise<void> | undefined;
  #listening: Promise<Unlisten | undefined> | undefined;
  #closed = false;

  constructor(
    private readonly raw: Database,
    private readonly hints: Hints,
    private readonly listener: ChangeListener,
  ) {
    this.#consequences = new Consequences(raw.primary, () => listener.onGap());
    this.database = observeWrites(raw, hints, (written) => this.#announce(written));
  }

  /** Starts to hear of other servers' writes. It takes a connection, which a server with no subscriber is spared. */
  listen(): void {
    this.#listening ??= this.#listen();
  }

  async close(): Promise<void> {
    this.#closed = true;
    // Not awaited, since a connection may be slow to come. The database may outlive this feed, or be closed by then.
    this.#listening?.then((unlisten) => unlisten?.()).catch(() => {});
    await this.#sending;
  }

  #announce({ writes, values, keys }: Written): void {
    if (this.#listening) {
      this.#tell(this.#consequences.tablesWrittenBy(writes), this.#hintsOf(new Set([...values, ...keys])));
    }
    for (const key of keys) if (this.#unsentKeys.size < HINTS_IN_PAYLOAD) this.#unsentKeys.add(key);
    for (const write of writes) this.#unsent.add(write);
    this.#sending ??= this.#send();
  }

  #tell(written: Iterable<string>, hints: readonly Hint[]): void {
    this.listener.onChange(this.#consequences.tablesShowing(written), hints);
  }

  #hintsOf(values: ReadonlySet<string>): Hint[] {
    return [...values].map((value) => this.hints.of(value));
  }

  async #send(): Promise<void> {
    do {
      const writes = [...this.#unsent];
      const hints = this.#hintsOf(this.#unsentKeys);
      this.#unsent.clear();
      this.#unsentKeys.clear();
      await this.#attempt(this.#consequences.refresh());
      const tables = this.#consequences.tablesWrittenBy(writes);
      await this.#attempt(this.raw.primary.query(notifySql(this.#id, [...tables], hints)));
      if (!this.#closed) await sleep(NOTIFY_PAUSE_MS);
    } while (this.#unsent.size > 0);
    this.#sending = undefined;
  }

  /** The next poll makes up for a failure. */
  async #attempt(work: Promise<unknown>): Promise<void> {
    await work.catch((error) => {
      if (!(error instanceof DatabaseUnavailable)) this.listener.onError(error);
    });
  }

  async #listen(): Promise<Unlisten | undefined> {
    await this.#attempt(this.#consequences.refresh());
    for (let attempt = 1; !this.#closed; attempt++) {
      try {
        return await this.raw.listen(
          CHANNEL,
          (payload) => this.#hear(payload),
          () => this.listener.onGap(),
        );
      } catch (cause) {
        const problem = "Live queries cannot LISTEN, so other servers' writes show only by polling until they can.";
        const fault = new Error(`${problem} Check \`database.listenUrl\`.`, { cause });
        if (attempt === 1 && !this.#closed) this.listener.onError(fault);
        await sleep(RETRY_MS * Math.min(attempt, 10), undefined, { ref: false });
      }
    }
    return undefined;
  }

  /** Any session may notify. What cannot be read stands for every table. */
  #hear(payload: string): void {
    const { from, tables, hints } = parsed(payload);
    if (from === this.#id) return;
    if (!Array.isArray(tables)) this.listener.onGap();
    else this.#tell(tables.map(String), Array.isArray(hints) ? hints.filter(Number.isInteger) : []);
    void this.#attempt(this.#consequences.refresh());
  }
}

function parsed(payload: string): { from?: unknown; tables?: unknown; hints?: unknown } {
  try {
    return Object(JSON.parse(payload));
  } catch {
    return {};
  }
}
