import { LRUCache } from "lru-cache";
import { RequestError } from "../model/request-error.js";
import { checkDocument } from "./document-limits.js";
import { BYTES_PER_TOKEN, STORE_BYTES } from "./document-store.js";
import type { Settings } from "./options.js";

/** A larger document is soon pushed out of the store, and so is paid for each time. */
const SURELY_STORED = STORE_BYTES / 4;

/** Decides which documents may run, before Apollo parses or validates them. */
export class Documents {
  readonly #settings: Settings;
  readonly #byId: ReadonlyMap<unknown, string>;
  /** Undefined where any document may run. */
  readonly #trusted: ReadonlySet<string> | undefined;
  readonly #admitted = new LRUCache<string, true>({
    max: 2_000,
    maxSize: 4 * 1024 * 1024,
    sizeCalculation: (_, text) => text.length + 1,
  });

  /** Under `dev` the trusted documents are known by their ids, but others run too. */
  constructor(settings: Settings, dev: boolean) {
    this.#settings = settings;
    this.#byId = new Map(Object.entries(settings.trustedDocuments ?? {}));
    this.#trusted = settings.trustedDocuments && !dev ? new Set(this.#byId.values()) : undefined;
  }

  get hasIds(): boolean {
    return this.#settings.trustedDocuments !== undefined;
  }

  find(id: unknown): string | undefined {
    return this.#byId.get(id);
  }

  /**
   * Throws unless the document is allowed and within the limits. A request may have none, and name one by hash.
   * Gives the bytes that its syntax tree will take, unless that is likely to be in the store already.
   */
  admit(text: unknown): number {
    if (this.#trusted && !(typeof text === "string" && this.#trusted.has(text))) {
      throw new RequestError("FORBIDDEN", "This server runs only the documents in its `trustedDocuments`.");
    }
    if (typeof text !== "string" || this.#admitted.get(text)) return 0;
    const bytes = checkDocument(text, this.#settings.limits) * BYTES_PER_TOKEN;
    if (bytes <= SURELY_STORED) this.#admitted.set(text, true);
    return bytes;
  }
}
