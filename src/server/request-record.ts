import { randomUUID } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import type { Span } from "@opentelemetry/api";
import type { GraphQLError, OperationDefinitionNode } from "graphql";
import { DatabaseUnavailable } from "../db/errors.js";
import type { StatementReport } from "../records/request/meter.js";
import type { Session } from "../records/session.js";
import { codeOf, isFault } from "./errors.js";
import { logFault, type RequestEntry } from "./log.js";
import type { Logger } from "./options.js";
import type { Service } from "./service.js";
import { endRequestSpan, startRequestSpan, traceStatement } from "./tracing.js";

const REQUEST_ID = /^[\w.:=+/-]{1,128}$/;
const LONGEST_NAME = 128;

/** One broken resolver fails once for each row. */
const FAULTS_LOGGED = 10;

const rounded = (ms: number): number => Math.round(ms * 100) / 100;

/** What is learnt of one request, for its log entry, its trace and, under `dev`, its `extensions`. */
export class RequestRecord {
  readonly id: string;
  readonly span: Span;
  session: Session | undefined;
  operation: OperationDefinitionNode | undefined;
  readonly #logger: Logger;
  readonly #startedAt = performance.now();
  readonly #shown: StatementReport[] | undefined;
  #codes: Set<string> | undefined;
  #faults = 0;

  constructor({ logger, dev }: Service, headers: IncomingHttpHeaders) {
    const given = headers["x-request-id"];
    this.id = typeof given === "string" && REQUEST_ID.test(given) ? given : randomUUID();
    this.span = startRequestSpan(headers);
    this.#logger = logger;
    this.#shown = dev && headers["x-hasmany-debug"] ? [] : undefined;
  }

  /** Undefined unless someone is looking, so that statements are not timed for nothing. */
  get onStatement(): ((statement: StatementReport) => void) | undefined {
    if (!this.#shown && !this.span.isRecording()) return undefined;
    return (statement) => {
      this.#shown?.push(statement);
      traceStatement(this.span, statement);
    };
  }

  /** The statements and timings, if the request asked for them. */
  get debugExtension(): object | undefined {
    if (!this.#shown) return undefined;
    const statements = this.#shown.map(({ text, values, startedAt, ms, rows }) => {
      return { sql: text, values, rows, startMs: rounded(startedAt - this.#startedAt), ms: rounded(ms) };
    });
    return { ms: this.#elapsed(), statementCount: statements.length, statements };
  }

  get hasErrors(): boolean {
    return this.#codes !== undefined;
  }

  noteError(error: GraphQLError): void {
    this.#codes ??= new Set();
    this.#codes.add(codeOf(error));
    if (isFault(error)) this.noteFault(error);
    // The client learns only that the database is unavailable, and the operator needs to know why.
    else if (error.originalError?.cause instanceof DatabaseUnavailable) this.noteFault(error.originalError.cause);
  }

  noteFault(fault: unknown): void {
    if (++this.#faults <= FAULTS_LOGGED) logFault(this.#logger, fault, this.id);
  }

  finish(status: number): void {
    const entry: RequestEntry = {
      requestId: this.id,
      type: this.operation?.operation,
      operation: this.operation?.name?.value.slice(0, LONGEST_NAME),
      status,
      ms: this.#elapsed(),
      statements: this.session?.statements ?? 0,
      errors: this.#codes && [...this.#codes],
    };
    endRequestSpan(this.span, entry);
    this.#logger.info(entry, "request");
  }

  #elapsed(): number {
    return rounded(performance.now() - this.#startedAt);
  }
}
