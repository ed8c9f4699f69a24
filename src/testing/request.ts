import {
  type DocumentNode,
  type ExecutionResult,
  GraphQLError,
  getOperationAST,
  parse,
  print,
  validate,
} from "graphql";
import { SetupError } from "../db/errors.js";
import type { Issue } from "../model/request-error.js";
import { Share } from "../records/request/memory.js";
import { Session } from "../records/session.js";
import { asRefusal, isFault, presentError } from "../server/errors.js";
import { addAppHeaders } from "../server/http/headers.js";
import { knownOperationTypes } from "../server/mend-request.js";
import { answerOperation, type Validated } from "../server/run-operation.js";
import { openSessionFor, type Service } from "../server/service.js";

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
  /** What resolvers and callbacks set in `response.headers`. */
  readonly headers: Headers;
}

export async function answer<Data, Variables>(
  service: Service,
  query: TestDocument<Data, Variables>,
  request: TestRequest<unknown, Variables>,
): Promise<TestResponse<Data>> {
  if ("context" in request && request.headers) {
    throw new SetupError("request got both `context` and `headers`, which only serve to make one.\nLeave out either.");
  }
  const variables = asSent(request.variables ?? {});
  const share = new Share(service.settings.limits.memoryBytes);
  let session: Session | undefined;
  let result: ExecutionResult;
  try {
    session = await sessionFor(service, request, share);
    const text = typeof query === "string" ? query : print(query);
    result = await execute(service, session, text, { operationName: request.operationName, variables });
  } catch (thrown) {
    result = { errors: [asRefusal(thrown)] };
  } finally {
    share.release();
  }
  for (const fault of result.errors?.filter(isFault) ?? []) console.error(fault.originalError ?? fault);
  const { data, errors } = JSON.parse(JSON.stringify({ data: result.data, errors: result.errors?.map(presentError) }));
  const headers = new Headers();
  const sink = { setHeader: headers.set.bind(headers), appendHeader: headers.append.bind(headers) };
  addAppHeaders(sink, session?.responseHeaders, console.error);
  return { data, errors, statements: session?.statements ?? 0, headers };
}

/** Variables as they would arrive from a client. */
function asSent(variables: unknown): Record<string, unknown> {
  const text = JSON.stringify(variables, (name, value) => {
    if (typeof value !== "bigint") return value;
    throw new SetupError(`\`${name}\` in the variables is a bigint, which JSON cannot carry.\nGive it as a string.`);
  });
  return JSON.parse(text);
}

async function sessionFor(service: Service, request: TestRequest<unknown, unknown>, share: Share): Promise<Session> {
  const caller = { share, onError: console.error, headers: new Map(new Headers(request.headers)) };
  if (!("context" in request)) return openSessionFor(service, caller);
  const { api, database, settings } = service;
  const options = { catalog: api.catalog, database, limits: settings.limits, open: false, ...caller };
  return new Session(options, request.context);
}

async function execute(
  { api: { schema }, documents, settings }: Service,
  session: Session,
  text: string,
  request: Validated["request"],
): Promise<ExecutionResult> {
  documents.admit(text);
  const document = parseText(text);
  const mistakes = [...validate(schema, document, [knownOperationTypes]), ...validate(schema, document)];
  if (mistakes.length > 0) return { errors: mistakes.map((error) => withCode(error, "GRAPHQL_VALIDATION_FAILED")) };
  const operation = getOperationAST(document, request.operationName) ?? undefined;
  return answerOperation({ schema, document, operation, request }, { hasmany: session }, settings.limits);
}

function parseText(text: string): DocumentNode {
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof GraphQLError ? withCode(error, "GRAPHQL_PARSE_FAILED") : error;
  }
}

function withCode({ message, source, positions, extensions }: GraphQLError, code: string): GraphQLError {
  return new GraphQLError(message, { source, positions, extensions: { code, ...extensions } });
}
