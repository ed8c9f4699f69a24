import { capitalize } from "./inflector.js";

/** The `extensions.code` of an error that a client is meant to see. */
export type ErrorCode =
  | "BAD_USER_INPUT"
  | "CONFLICT"
  | "FORBIDDEN"
  | "LIMIT_EXCEEDED"
  | "NOT_FOUND"
  | "RECORD_INVALID"
  | "RESTRICTED"
  | "UNAUTHENTICATED"
  | "UNAVAILABLE"
  | "UNKNOWN_TYPE";

/** A place in a request's arguments, such as `["input", "comments", "create", 1]`. */
export type InputPath = readonly (string | number)[];

/** One failed validation or constraint. */
export interface Issue {
  /** Where in the arguments the value is. */
  readonly path: InputPath;
  /** Rails' error key, such as `blank` or `taken`. */
  readonly code: string;
  /** What is wrong, such as "can't be blank". */
  readonly message: string;
}

const BRAND = Symbol.for("hasmany.RequestError");

/** An error whose message and code reach the client. Throw one from a context function, callback or resolver. */
export class RequestError extends Error {
  /** Names the class in logs and stack traces. */
  override readonly name = "RequestError";
  /** What the client sees beside the message. */
  readonly extensions: { readonly code: ErrorCode; readonly issues?: readonly Issue[] };

  /** The client sees all three, so put no secret in the message. */
  constructor(code: ErrorCode, message: string, issues?: readonly Issue[]) {
    super(message);
    this.extensions = issues ? { code, issues } : { code };
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** The CLI and the app it loads may each hold a copy of this class. */
  static override [Symbol.hasInstance](value: unknown): value is RequestError {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

function problemAt(path: InputPath, problem: string): string {
  return path.length > 0 ? `${path.join(".")}: ${problem}` : capitalize(problem);
}

export function badInput(path: InputPath, problem: string): RequestError {
  return new RequestError("BAD_USER_INPUT", problemAt(path, problem));
}

export function limitExceeded(what: string, limit: number, option: string): RequestError {
  return new RequestError(
    "LIMIT_EXCEEDED",
    `The request exceeds the limit of ${limit} ${what}. Ask for less, or raise \`limits.${option}\`.`,
  );
}

export function notFound(path: InputPath, model: string): RequestError {
  return new RequestError("NOT_FOUND", problemAt(path, `no ${model} was found. Check the key.`));
}

export function recordInvalid(issues: readonly Issue[]): RequestError {
  const shown = issues.slice(0, 3).map(({ path, message }) => [path.join("."), message].filter(Boolean).join(" "));
  const more = issues.length > shown.length ? `, and ${issues.length - shown.length} more` : "";
  return new RequestError("RECORD_INVALID", `Nothing was stored: ${shown.join("; ")}${more}.`, issues);
}
