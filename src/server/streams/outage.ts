import type { HTTPGraphQLRequest } from "@apollo/server";
import { getOperationAST, parse } from "graphql";
import { RequestError } from "../../model/request-error.js";
import { isRecord } from "../http/graphql-request.js";
import { Refused } from "./feed.js";

/** A chain of causes may be a circle. */
const MOST_CAUSES = 5;

/** A subscription whose first context met an outage. Nothing of it has run, so it may be started again. */
export class Postponed extends Refused {}

/** Drizzle, and perhaps the app, wrap what a statement throws. */
export function isOutage(thrown: unknown, depth = 0): boolean {
  if (thrown instanceof RequestError) return thrown.extensions.code === "UNAVAILABLE";
  return thrown instanceof Error && depth < MOST_CAUSES && isOutage(thrown.cause, depth + 1);
}

/** For a request whose context failed, since Apollo then does not parse it. */
export function isSubscription({ body }: HTTPGraphQLRequest): boolean {
  if (!isRecord(body) || typeof body.query !== "string") return false;
  const name = typeof body.operationName === "string" ? body.operationName : undefined;
  try {
    return getOperationAST(parse(body.query, { noLocation: true }), name)?.operation === "subscription";
  } catch {
    return false;
  }
}
