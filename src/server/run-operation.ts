import type { BaseContext, GraphQLRequestListener, GraphQLResponse } from "@apollo/server";
import {
  type DocumentNode,
  type ExecutionResult,
  GraphQLError,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from "graphql";
import { executeOperation } from "../graphql/execute.js";
import { sessionOf } from "../graphql/plan/root.js";
import type { OperationContext } from "../graphql/plan/selection.js";
import { asRefusal, badRequest } from "./errors.js";
import type { Limits } from "./limits.js";
import { checkedVariables } from "./variables.js";

/** What Apollo knows of a request once it has validated the document. */
export interface Validated {
  readonly schema: GraphQLSchema;
  readonly document: DocumentNode;
  readonly request: { readonly operationName?: string; readonly variables?: Record<string, unknown> };
}

/** Lets a streaming transport see a valid operation before it runs. It may throw, or give a result in its place. */
export type Divert = (validated: Validated, operation: OperationDefinitionNode) => ExecutionResult | undefined;

const NEEDS_STREAM =
  "A subscription needs a stream. Use WebSocket (graphql-transport-ws), or send `Accept: text/event-stream`.";
const NOT_SERVED = "This API serves no subscriptions. Send a query, or give app.schema `{ subscriptions: true }`.";

/** Each of these errors prints the whole value that it is about. */
const EXECUTION_OPTIONS = { maxCoercionErrors: 5 };

/** The hook by which Apollo hands over an operation. `respondToErrors` may give null, and Apollo then goes on. */
export function operationHook<Context extends BaseContext>(
  limits: Limits,
  respondToErrors: (result: ExecutionResult, context: Context) => GraphQLResponse | null,
): NonNullable<GraphQLRequestListener<Context>["responseForOperation"]> {
  return async (request) => {
    if (!request.operation) return null;
    const singleResult = await answerOperation(request, request.contextValue, limits);
    if (singleResult.errors) return respondToErrors(singleResult, request.contextValue);
    return { http: request.response.http, body: { kind: "single", singleResult } };
  };
}

/** Runs a request's operation, unless it is a subscription, which only a streaming transport can take. */
export function answerOperation(
  validated: Validated & { readonly operation?: OperationDefinitionNode },
  context: Partial<OperationContext> & { readonly divert?: Divert },
  limits: Limits,
): ExecutionResult | Promise<ExecutionResult> {
  const { operation } = validated;
  try {
    const diverted = operation && context.divert?.(validated, operation);
    if (diverted) return diverted;
    if (operation?.operation === "subscription") {
      throw badRequest(sessionOf(context).catalog.options.subscriptions ? NEEDS_STREAM : NOT_SERVED);
    }
  } catch (thrown) {
    return { errors: [asRefusal(thrown)] };
  }
  return runOperation(validated, context, limits);
}

/** The one way into execution, for every server. */
export async function runOperation(
  { schema, document, request: { operationName, variables } }: Validated,
  contextValue: object,
  limits: Limits,
): Promise<ExecutionResult> {
  try {
    const variableValues = checkedVariables({ schema, document, operationName, variableValues: variables }, limits);
    const result = await executeOperation({
      schema,
      document,
      operationName,
      variableValues,
      // A server of the user's own may have been given another context, which `sessionOf` explains.
      contextValue: Object.assign(contextValue, { hasmany: sessionOf(contextValue) }),
      options: EXECUTION_OPTIONS,
    });
    return result.data === undefined ? { errors: result.errors?.map(asBadInput) } : result;
  } catch (thrown) {
    return { errors: [asRefusal(thrown)] };
  }
}

/** A result has no `data` when the variables were refused. */
function asBadInput(error: GraphQLError): GraphQLError {
  const extensions = { code: "BAD_USER_INPUT", ...error.extensions, http: { status: 400 } };
  return new GraphQLError(error.message, { nodes: error.nodes, originalError: error.originalError, extensions });
}
