import { context, propagation, type Span, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import type { StatementReport } from "../records/request/meter.js";
import type { RequestEntry } from "./log.js";

const tracer = trace.getTracer("hasmany");

/** Continues the trace of an instrumented HTTP server, or else the one that the headers name. */
export function startRequestSpan(headers: object): Span {
  const active = context.active();
  if (trace.getSpan(active)) return tracer.startSpan("GraphQL Operation");
  return tracer.startSpan("GraphQL Operation", { kind: SpanKind.SERVER }, propagation.extract(active, headers));
}

/** Makes the span the parent of those that `work` starts. */
export function within<T>(span: Span, work: () => T): T {
  return span.isRecording() ? context.with(trace.setSpan(context.active(), span), work) : work();
}

export function endRequestSpan(span: Span, { requestId, type, operation, statements, errors }: RequestEntry): void {
  if (span.isRecording()) {
    if (type) span.updateName(operation ? `${type} ${operation}` : type);
    if (errors) span.setStatus({ code: SpanStatusCode.ERROR, message: errors.join(", ") });
    span.setAttributes({
      "graphql.operation.type": type,
      "graphql.operation.name": operation,
      "hasmany.request_id": requestId,
      "hasmany.statements": statements,
    });
  }
  span.end();
}

/** The text holds placeholders, and the values stay out of the trace. */
export function traceStatement(parent: Span, { text, startedAt, ms, rows }: StatementReport): void {
  const attributes = { "db.system.name": "postgresql", "db.query.text": text, "db.response.returned_rows": rows };
  const options = { kind: SpanKind.CLIENT, startTime: startedAt, attributes };
  tracer.startSpan("postgresql", options, trace.setSpan(context.active(), parent)).end(startedAt + ms);
}
