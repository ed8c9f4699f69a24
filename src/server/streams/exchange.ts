import type { IncomingHttpHeaders } from "node:http";
import type { HTTPGraphQLRequest, HTTPGraphQLResponse } from "@apollo/server";
import type { FormattedExecutionResult } from "graphql";
import type { Slot } from "../http/load.js";
import type { RequestRecord } from "../request-record.js";
import type { Divert } from "../run-operation.js";
import type { openSessionFor } from "../service.js";

/** One operation on its way in, by any transport. */
export interface Exchange {
  readonly request: HTTPGraphQLRequest;
  /** What the app's `context` gets. */
  readonly headers: HTTPGraphQLRequest["headers"];
  readonly record: RequestRecord;
  readonly slot: Slot;
  readonly signal: { readonly aborted: boolean } | undefined;
  readonly divert?: Divert;
  readonly open?: typeof openSessionFor;
}

/** The way that every operation takes: context, validation, plugins and execution. */
export type Execute = (exchange: Exchange) => Promise<HTTPGraphQLResponse>;

/** The same headers, on the JSON request that a streamed operation is passed on as. */
export function asJsonPost(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return { ...headers, accept: "application/json", "content-type": "application/json" };
}

export async function resultOf({ body }: HTTPGraphQLResponse): Promise<FormattedExecutionResult> {
  if (body.kind === "complete") return JSON.parse(body.string);
  let text = "";
  for await (const chunk of body.asyncIterator) text += chunk;
  return JSON.parse(text);
}
