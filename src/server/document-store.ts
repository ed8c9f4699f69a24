import type { DocumentStore } from "@apollo/server";
import type { DocumentNode } from "graphql";
import { LRUCache } from "lru-cache";

/** About what a token costs with its share of the syntax tree, and of the plan that is kept for as long as it is. */
export const BYTES_PER_TOKEN = 500;

export const STORE_BYTES: number = 64 * 1024 * 1024;

/** Apollo's own store measures a document as JSON, which leaves out most of its size: the tokens and the text. */
export function createDocumentStore(): DocumentStore {
  const documents = new LRUCache<string, DocumentNode>({ max: 2_000, maxSize: STORE_BYTES, sizeCalculation });
  return {
    get: async (key) => documents.get(key),
    set: async (key, document) => void documents.set(key, document),
    delete: async (key) => documents.delete(key),
  };
}

function sizeCalculation({ loc }: DocumentNode): number {
  let bytes = 1 + (loc?.source.body.length ?? 0) * 2;
  for (let token = loc?.startToken ?? null; token; token = token.next) bytes += BYTES_PER_TOKEN;
  return bytes;
}
