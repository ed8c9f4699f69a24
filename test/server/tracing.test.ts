import { SpanStatusCode, trace } from "@opentelemetry/api";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import { beforeEach, expect, test } from "vitest";
import { createDatabase } from "../support/database.js";
import { app, blogSql, models } from "./blog.js";
import { serve } from "./serve.js";

const exporter = new InMemorySpanExporter();
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
beforeEach(() => exporter.reset());

const traced = app.extend({
  typeDefs: "extend type Query { traced: Int }",
  resolvers: { Query: { traced: () => trace.getTracer("app").startSpan("own work").end() } },
});
const server = await serve(await createDatabase(blogSql), { schema: app.schema([...models, traced]) });

test("an operation continues the caller's trace, and its statements and resolvers are spans under it", async () => {
  const [traceId, callerId] = ["a".repeat(32), "b".repeat(16)];
  const query = 'query Feed { traced users(where: { name: { eq: "Ann" } }) { posts { title } } }';
  await server.request(query, {}, { traceparent: `00-${traceId}-${callerId}-01` });

  const spans = exporter.getFinishedSpans();
  const operationId = spans.at(-1)?.spanContext().spanId;
  expect(spans.map((span) => [span.name, span.spanContext().traceId, span.parentSpanContext?.spanId])).toEqual([
    ["own work", traceId, operationId],
    ["postgresql", traceId, operationId],
    ["postgresql", traceId, operationId],
    ["query Feed", traceId, callerId],
  ]);
  expect(spans[1]?.attributes["db.query.text"]).toContain("users");
  expect(spans[1]?.startTime[0]).toBeGreaterThanOrEqual(spans[3]?.startTime[0] ?? Number.NaN);
  expect(JSON.stringify(spans.map((span) => span.attributes))).not.toContain("Ann");
});

test("a failed operation's span has the error's code", async () => {
  await server.request("{ users(limit: -1) { id } }");
  expect(exporter.getFinishedSpans().at(-1)?.status).toEqual({ code: SpanStatusCode.ERROR, message: "BAD_USER_INPUT" });
});
