import type { DocumentNode } from "graphql";
import { weightOfJson } from "../../db/weight.js";
import type { Subscriber } from "../../live/live-queries.js";
import { RequestError } from "../../model/request-error.js";
import { HALF_THE_HEAP } from "../../records/request/memory.js";
import { weightOfDocument } from "../document-store.js";
import { refusal } from "../errors.js";

const ROOM = HALF_THE_HEAP / 2;
/** Larger ones get only half of the room, so that they cannot crowd out the others. */
const ORDINARY = 256 * 1024;

const NO_ROOM =
  "The server has no memory left for a subscription of this size. Try again, or send a smaller document and variables.";

/** Bounds the memory of the documents and variables that subscriptions keep after their requests have ended. */
export class KeptOperations {
  #bytes = 0;
  /** Subscriptions with the same text share their document, so it counts once. */
  readonly #documents = new Map<DocumentNode, { readonly bytes: number; holders: number }>();

  /** Throws if there is no room. Gives the function that gives it back. */
  keep({ document, variables = {} }: Subscriber["operation"]): () => void {
    const shared = this.#documents.get(document) ?? { bytes: weightOfDocument(document), holders: 0 };
    const own = weightOfJson(JSON.stringify(variables));
    const added = own + (shared.holders === 0 ? shared.bytes : 0);
    if (this.#bytes + added > (added > ORDINARY ? ROOM / 2 : ROOM)) {
      throw refusal(new RequestError("LIMIT_EXCEEDED", NO_ROOM), 503);
    }
    this.#bytes += added;
    this.#documents.set(document, shared);
    shared.holders++;
    return () => {
      this.#bytes -= own;
      if (--shared.holders > 0) return;
      this.#bytes -= shared.bytes;
      this.#documents.delete(document);
    };
  }
}
