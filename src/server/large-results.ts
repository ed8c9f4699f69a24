import type { HTTPGraphQLResponse } from "@apollo/server";
import type { FormattedExecutionResult } from "graphql";
import { jsonChunks } from "./http/json-chunks.js";
import type { RequestRecord } from "./request-record.js";

/** Apollo makes one string of a result, and Node then copies it. A large one is written a chunk at a time instead. */
const LARGE = 8 * 1024 * 1024;

/** `stringifyResult` is given nothing but the result, so its `data` has to say whose it is. */
const owners = new WeakMap<object, RequestRecord>();
const heldBack = new WeakMap<RequestRecord, FormattedExecutionResult>();

export function markIfLarge({ data }: FormattedExecutionResult, record: RequestRecord): void {
  if (data && (record.session?.meter.budget.spent ?? 0) > LARGE) owners.set(data, record);
}

export function stringifyResult(result: FormattedExecutionResult): string {
  const owner = result.data && owners.get(result.data);
  if (owner) heldBack.set(owner, result);
  return owner ? "" : `${JSON.stringify(result)}\n`;
}

export function inChunksIfLarge(answer: HTTPGraphQLResponse, record: RequestRecord): HTTPGraphQLResponse {
  const result = heldBack.get(record);
  if (!result) return answer;
  async function* chunks(): AsyncGenerator<string> {
    yield* jsonChunks(result);
  }
  return { ...answer, body: { kind: "chunked", asyncIterator: chunks() } };
}
