import { setImmediate } from "node:timers/promises";
import type { HTTPGraphQLResponse } from "@apollo/server";
import type { FormattedExecutionResult } from "graphql";
import { jsonChunks } from "./http/json-chunks.js";
import type { RequestRecord } from "./request-record.js";

/** Apollo makes one string of a result, and Node then copies it. A large one is written a chunk at a time instead. */
const LARGE = 8 * 1024 * 1024;

/** `stringifyResult` is given nothing but the result, so its `data` or one of its errors has to say whose it is. */
const owners = new WeakMap<object, RequestRecord>();
const heldBack = new WeakMap<RequestRecord, FormattedExecutionResult>();

/** A single error is small enough, and keeps its `content-length`. */
const markOf = ({ data, errors }: FormattedExecutionResult): object | undefined => data ?? errors?.[1];

export function markIfLarge(result: FormattedExecutionResult, record: RequestRecord): void {
  const mark = markOf(result);
  if (mark && (record.session?.meter.budget.spent ?? 0) > LARGE) owners.set(mark, record);
}

export function stringifyResult(result: FormattedExecutionResult): string {
  const mark = markOf(result);
  const owner = mark && owners.get(mark);
  if (owner) heldBack.set(owner, result);
  return owner ? "" : `${JSON.stringify(result)}\n`;
}

export function inChunksIfLarge(answer: HTTPGraphQLResponse, record: RequestRecord): HTTPGraphQLResponse {
  const result = heldBack.get(record);
  if (!result) return answer;
  async function* chunks(): AsyncGenerator<string> {
    for (const chunk of jsonChunks(result)) {
      yield chunk;
      // A client that reads fast enough never makes the socket wait, and other requests would get no turn.
      await setImmediate();
    }
  }
  return { ...answer, body: { kind: "chunked", asyncIterator: chunks() } };
}
