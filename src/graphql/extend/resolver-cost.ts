import {
  type FieldNode,
  GraphQLError,
  type GraphQLResolveInfo,
  getNamedType,
  isAbstractType,
  isLeafType,
  isObjectType,
} from "graphql";
import { weightInResponse } from "../../db/weight.js";
import { getOrAdd } from "../../model/lists.js";
import type { Budget } from "../../records/request/budget.js";
import { weightOfIntrospection } from "../introspection-weight.js";
import { withFewLocations } from "../plan/few-locations.js";
import { meaningOf } from "../plan/meaning.js";
import { WEIGHT, weightOfObject } from "../plan/output.js";
import { Selection } from "../plan/selection.js";

/** graphql-js cannot be stopped. It passes on an error that has a path as it is, so each further field costs nothing. */
const STOPPED = new GraphQLError("The request is over its memory budget.", { path: [] });

const itemWeights = new WeakMap<readonly FieldNode[], number>();

/** Calls a resolver of the app's own, and pays for what graphql-js will make of its result or its error. */
export function withinBudget(budget: Budget, info: GraphQLResolveInfo, resolve: () => unknown): unknown {
  const pay = <Value>(value: Value, bytes: number): Value => {
    try {
      budget.spend(bytes);
    } catch {
      throw STOPPED;
    }
    return value;
  };
  const paid = (value: unknown): unknown =>
    value instanceof Error ? failed(value) : pay(value, weightOfResult(value, info, budget));
  const failed = (error: unknown): never => {
    throw withFewLocations(pay(error, WEIGHT.error), info);
  };

  let result: unknown;
  try {
    result = budget.refusal ? undefined : resolve();
  } catch (error) {
    failed(error);
  }
  // Drizzle's queries are thenables, which graphql-js would wait for too.
  if (!isThenable(result)) return paid(result);
  // A refusal shows when the promise settles. Thrown here, it would leave a rejection unhandled.
  budget.owe(WEIGHT.pending);
  const settled = (next: (outcome: unknown) => unknown) => (outcome: unknown) => {
    budget.refund(WEIGHT.pending);
    return next(outcome);
  };
  return result.then(settled(paid), settled(failed));
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && "then" in value && typeof value.then === "function";
}

function weightOfResult(value: unknown, info: GraphQLResolveInfo, budget: Budget): number {
  if (typeof value === "string") return weightInResponse(value);
  if (typeof value !== "object" || value === null) return 0;
  if (value instanceof Error) return WEIGHT.error;
  if (Array.isArray(value))
    return value.reduce((bytes: number, item) => bytes + 16 + weightOfResult(item, info, budget), 0);
  if (!isLeafType(getNamedType(info.returnType)))
    return getOrAdd(itemWeights, info.fieldNodes, () => weightOfItem(info, budget));
  return ArrayBuffer.isView(value) ? 2 * value.byteLength : weightOfResult(Object.entries(value).flat(), info, budget);
}

/** Its fields are paid for ahead, since nothing can keep graphql-js from visiting them. A row pays as it is shaped. */
function weightOfItem(info: GraphQLResolveInfo, { limit }: Budget): number {
  const named = getNamedType(info.returnType);
  const types = isAbstractType(named) ? info.schema.getPossibleTypes(named) : [named].filter(isObjectType);
  const weights = types
    .filter((type) => !meaningOf(type).model)
    .map((type) => {
      const fields = Selection.of(info).subfields(type);
      return 3 * weightOfObject(fields.map(({ key }) => key)) + weightOfIntrospection(fields, limit);
    });
  return Math.max(0, ...weights);
}
