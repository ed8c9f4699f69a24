import { type DocumentNode, print } from "graphql";
import { SetupError } from "../db/errors.js";
import type { Issue } from "../model/request-error.js";
import { openSession } from "../records/open-session.js";
import { Session } from "../records/session.js";
import type { Handler } from "../server/handler.js";
import { fetcherFor } from "../server/http/fetch-transport.js";
import { type openSessionFor, sessionOptions } from "../server/service.js";

/** An operation's text, or a document. One from graphql-codegen types the result and the variables. */
export type TestDocument<Data, Variables> = string | (DocumentNode & { __apiType?: (variables: Variables) => Data });

/** Who sends an operation, and with what. */
export interface TestRequest<Context = unknown, Variables = Record<string, unknown>> {
  /** They pass through JSON, as a client's do. */
  variables?: Variables;
  /** Picks one of a document's operations. */
  operationName?: string;
  /** Stands in for what the app's `context` function returns. */
  context?: Context;
  /** What the app's `context` function gets, where no `context` is given. */
  headers?: Record<string, string> | Headers;
}

/** An error as a client sees it. */
export interface TestError {
  readonly message: string;
  readonly path?: readonly (string | number)[];
  readonly extensions: { readonly code: string; readonly issues?: readonly Issue[]; readonly [key: string]: unknown };
}

/** What a client would get, and what it cost. */
export interface TestResponse<Data = Record<string, unknown>> {
  /** Undefined if the operation was refused before it ran. */
  readonly data: Data | null | undefined;
  /** Undefined if there are none. */
  readonly errors: readonly TestError[] | undefined;
  /** How many SQL statements it took. */
  readonly statements: number;
  /** The response's, with those that resolvers and callbacks set. */
  readonly headers: Headers;
}

/** Sends an operation the way that a client's takes, so that a test sees what production does. */
export async function answer<Data, Variables>(
  handler: Handler,
  query: TestDocument<Data, Variables>,
  { variables, operationName, context, headers }: TestRequest<unknown, Variables>,
): Promise<TestResponse<Data>> {
  if (context !== undefined && headers) {
    throw new SetupError("request got both `context` and `headers`, which only serve to make one.\nLeave out either.");
  }
  if (context instanceof Promise) throw new SetupError("request got a promise as `context`.\nAwait it first.");
  if (typeof query !== "string" && query?.kind !== "Document") {
    throw new SetupError("request got no operation.\nGive its text or document first, and then the options.");
  }
  const text = typeof query === "string" ? query : print(query);
  const body = JSON.stringify({ query: text, operationName, variables }, refuseBigInt);
  const request = new Request("http://localhost/graphql", { method: "POST", headers, body });
  request.headers.set("content-type", "application/json");

  let session: Session | undefined;
  const unseen: unknown[] = [];
  const open: typeof openSessionFor = async (service, caller) => {
    const options = sessionOptions(service, { ...caller, onError: (fault) => void unseen.push(fault) });
    session = context === undefined ? await openSession(options) : new Session(options, context);
    return session;
  };
  const response = await fetcherFor((transport) => handler.handle(transport, open))(request);
  const { data, errors } = JSON.parse(await response.text());
  // A broken rule grants nothing, so a test that a stranger sees nothing would pass.
  if (unseen.length > 0) throw unseen[0];
  return { data, errors, statements: session?.statements ?? 0, headers: response.headers };
}

function refuseBigInt(name: string, value: unknown): unknown {
  if (typeof value !== "bigint") return value;
  throw new SetupError(`\`${name}\` in the variables is a bigint, which JSON cannot carry.\nGive it as a string.`);
}
