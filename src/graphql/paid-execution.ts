import { type ExecutionArgs, type ExecutionResult, execute, GraphQLError } from "graphql";
import { weightOfRootIntrospection } from "./introspection-weight.js";
import type { OperationContext } from "./plan/selection.js";

/** Runs graphql-js, and pays for what it makes by itself: introspection, and the text of each error. */
export async function executePaid(
  args: ExecutionArgs & { readonly contextValue: OperationContext },
): Promise<ExecutionResult> {
  const { budget } = args.contextValue.hasmany.meter;
  budget.spend(weightOfRootIntrospection(args, budget.limit));
  const result = await execute(args);
  if (!result.errors || result.data === undefined) return result;
  const errors = result.errors.map(wellFormed);
  // Errors share these strings until the response is written, so it is not too late.
  for (const error of errors) budget.owe(weightOfText(error));
  return { ...result, errors };
}

/** graphql-js passes on a plain error if it has a `path`, or if it arose while describing what a resolver threw. */
function wellFormed(error: GraphQLError): GraphQLError {
  return error.extensions ? error : new GraphQLError(error.message, { originalError: error });
}

function weightOfText({ message, path = [] }: GraphQLError): number {
  return path.reduce((bytes: number, key) => bytes + 8 + String(key).length, message.length);
}
