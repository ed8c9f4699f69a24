import { type DocumentNode, type ExecutionResult, GraphQLError, type GraphQLSchema } from "graphql";
import { executeOperation } from "../graphql/execute.js";
import type { Session } from "../records/session.js";
import { checkVariables } from "./document-limits.js";
import { asRefusal } from "./errors.js";
import type { Limits } from "./limits.js";

/** What Apollo knows of a request once it has validated the document. */
interface Validated {
  readonly schema: GraphQLSchema;
  readonly document: DocumentNode;
  readonly request: { readonly operationName?: string; readonly variables?: Record<string, unknown> };
}

/** Each of these errors prints the whole value that it is about. */
const EXECUTION_OPTIONS = { maxCoercionErrors: 5 };

export async function runOperation(
  { schema, document, request: { operationName, variables } }: Validated,
  contextValue: { hasmany: Session },
  limits: Limits,
): Promise<ExecutionResult> {
  try {
    checkVariables(variables, limits);
    const args = {
      schema,
      document,
      operationName,
      variableValues: variables,
      contextValue,
      options: EXECUTION_OPTIONS,
    };
    const result = await executeOperation(args);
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
