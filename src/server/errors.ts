import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { UnservableValue } from "../graphql/plan/stored-value.js";
import { type ErrorCode, RequestError } from "../model/request-error.js";

const INTERNAL = "INTERNAL_SERVER_ERROR";

/** graphql-js repeats a rejected value in its message, however large it is. */
const LONGEST_MESSAGE = 2_000;

const TOO_MANY = "Too many validation errors, error limit reached. Validation aborted.";
const MORE_MISTAKES = "The document has more mistakes than these. Mend them, and send it again to see the rest.";

const STATUSES: Partial<Record<ErrorCode, number>> = { UNAUTHENTICATED: 401, FORBIDDEN: 403, UNAVAILABLE: 503 };

/** An error that ends a request before it runs, in the form from which Apollo takes a status. */
export function refusal(error: RequestError, status = STATUSES[error.extensions.code] ?? 400): GraphQLError {
  return new GraphQLError(error.message, {
    originalError: error,
    extensions: { ...error.extensions, http: { status } },
  });
}

/** Refuses what is not a GraphQL-over-HTTP request. */
export function badRequest(message: string, status = 400): GraphQLError {
  return new GraphQLError(message, { extensions: { code: "BAD_REQUEST", http: { status } } });
}

/** Whatever was thrown before a request ran, ready to be sent. */
export function asRefusal(thrown: unknown): GraphQLError {
  if (thrown instanceof RequestError) return refusal(thrown);
  if (thrown instanceof GraphQLError) return thrown;
  const originalError = thrown instanceof Error ? thrown : new Error(textOf(thrown));
  return new GraphQLError(originalError.message, { originalError, extensions: { code: INTERNAL } });
}

/** Anything can be thrown, even an object that `String` refuses. */
export function textOf(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return "An object with no text was thrown.";
  }
}

export function statusOf({ extensions: { http } }: GraphQLError): number {
  return typeof http === "object" && http !== null && "status" in http ? Number(http.status) : 500;
}

/** The code that a client sees. An error that nobody gave one is a fault, unless graphql-js found it in the request. */
export function codeOf(error: GraphQLError): string {
  const { extensions, path, originalError, message } = error;
  if (typeof extensions.code === "string") return extensions.code;
  if (!path && !originalError) return "BAD_REQUEST";
  return originalError instanceof GraphQLError && message.startsWith('Argument "') ? "BAD_USER_INPUT" : INTERNAL;
}

export function isFault(error: GraphQLError): boolean {
  return codeOf(error) === INTERNAL;
}

/** What a client sees of an error. A fault's message may hold SQL or a hidden value, so only the log gets it. */
export function presentError(error: GraphQLError): GraphQLFormattedError {
  const { message, locations, path } = error;
  const code = codeOf(error);
  if (code === INTERNAL) {
    const isSafe = error.originalError instanceof UnservableValue;
    return { message: isSafe ? message : "Internal server error", locations, path, extensions: { code } };
  }
  const { http: _, ...extensions } = error.extensions;
  return {
    message: message === TOO_MANY ? MORE_MISTAKES : shorten(message),
    locations,
    path,
    extensions: { ...extensions, code },
  };
}

/** Keeps both ends, since the reason follows the value. */
function shorten(message: string): string {
  if (message.length <= LONGEST_MESSAGE) return message;
  return `${message.slice(0, LONGEST_MESSAGE / 2)} … ${message.slice(-LONGEST_MESSAGE / 2)}`;
}
