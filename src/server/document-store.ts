import type { DocumentStore } from "@apollo/server";
import type { DocumentNode } from "graphql";
import { LRUCache } from "lru-cache";

/** About what a token costs with its share of the syntax tree, and of the plan that is kept for as long as it is. */
export const BYTES_PER_TOKEN = 500;

export const STORE_BYTES: number = 64 * 1024 * 1024;

/** Apollo's own store measures a document as JSON, which leaves out most of its size: the tokens and the text. */
export class ValidDocuments implements DocumentStore {
  readonly #keysByText = new Map<string | undefined, string>();
  readonly #documents = new LRUCache<string, DocumentNode>({
    max: 2_000,
    maxSize: STORE_BYTES,
    sizeCalculation: weightOfDocument,
    dispose: ({ loc }) => this.#keysByText.delete(loc?.source.body),
  });

  /** Apollo's key is a hash of the text, which this spares. */
  find(text: string): DocumentNode | undefined {
    const key = this.#keysByText.get(text);
    return key === undefined ? undefined : this.#documents.get(key);
  }

  async get(key: string): Promise<DocumentNode | undefined> {
    return this.#documents.get(key);
  }

  async set(key: string, document: DocumentNode): Promise<void> {
    // A document that is larger than the store is not taken.
    if (this.#documents.set(key, document).has(key)) this.#keysByText.set(document.loc?.source.body, key);
  }

  async delete(key: string): Promise<boolean> {
    return this.#documents.delete(key);
  }
}

export function weightOfDocument({ loc }: DocumentNode): number {
  let bytes = 1 + (loc?.source.body.length ?? 0) * 2;
  for (let token = loc?.startToken ?? null; token; token = token.next) bytes += BYTES_PER_TOKEN;
  return bytes;
}
