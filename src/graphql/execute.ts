import {
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLError,
  getOperationAST,
  getVariableValues,
  isNonNullType,
  locatedError,
  type OperationDefinitionNode,
} from "graphql";
import { DatabaseError } from "../db/errors.js";
import { explainConstraint } from "../records/writing/statements/constraints.js";
import { weightOfArguments } from "./argument-weight.js";
import { collectFields } from "./internals.js";
import { executePaid } from "./paid-execution.js";
import { fragmentsOf } from "./plan/fragments.js";
import { meaningOf } from "./plan/meaning.js";
import { Output, WEIGHT } from "./plan/output.js";
import { Preloaded } from "./plan/root.js";
import { type OperationContext, Selection, type SelectionScope } from "./plan/selection.js";
import { failed, type Tree } from "./plan/shape.js";

export type OperationArgs = ExecutionArgs & { readonly contextValue: OperationContext };

/** Executes as graphql-js does, with a mutation in one transaction. */
export async function executeOperation(args: OperationArgs): Promise<ExecutionResult> {
  const session = args.contextValue.hasmany;
  const { meter } = session;
  const { budget } = meter;
  const { looseWrites } = meter;
  const undo = session.mark();
  budget.open();
  try {
    let result = await attempt(args);
    while (budget.refusal && !session.hasCommitted) {
      result = { data: null, errors: [locatedError(budget.refusal, undefined)] };
      undo();
      // A request that found no room can run again, unless it has stored something.
      const turn = meter.looseWrites === looseWrites && budget.awaitRoom();
      if (!turn) break;
      await meter.inTime(turn);
      meter.restart();
      result = await attempt(args);
    }
    return result;
  } finally {
    budget.close();
    session.hasEnded = true;
  }
}

async function attempt(args: OperationArgs): Promise<ExecutionResult> {
  const { document, operationName, variableValues, contextValue } = args;
  const { budget } = contextValue.hasmany.meter;
  const operation = getOperationAST(document, operationName);
  try {
    if (operation) budget.spend(weightOfArguments(operation, () => fragmentsOf(document), variableValues ?? {}));
    const selections = operation && generatedRootFields(args, operation);
    const run = () => (selections ? executeGenerated(args, selections) : executeInTime(args));
    return await (operation?.operation === "mutation" ? executeMutation(args, run) : run());
  } catch (error) {
    if (budget.refusal) return {};
    throw error;
  }
}

/** graphql-js runs the app's own resolvers, which may wait for anything. */
async function executeInTime(args: OperationArgs): Promise<ExecutionResult> {
  try {
    return await args.contextValue.hasmany.meter.inTime(executePaid(args));
  } catch (error) {
    return { data: null, errors: [locatedError(error, undefined)] };
  }
}

/**
 * The root fields, unless the operation needs graphql-js from the start: for a custom field, to report bad variables, or
 * to finish each of several mutations before the next.
 */
function generatedRootFields(args: OperationArgs, node: OperationDefinitionNode): Selection[] | undefined {
  const { schema, document } = args;
  const type = schema.getRootType(node.operation);
  const { coerced } = getVariableValues(schema, node.variableDefinitions ?? [], args.variableValues ?? {}, {
    maxErrors: 0,
  });
  if (!type || !coerced) return undefined;

  const operation: SelectionScope = { schema, fragments: fragmentsOf(document), variableValues: coerced };
  const selections: Selection[] = [];
  try {
    for (const [key, nodes] of collectFields(schema, operation.fragments, coerced, type, node.selectionSet)) {
      const field = type.getFields()[nodes[0]?.name.value ?? ""];
      if (!field || !meaningOf(field).planRoot) return undefined;
      selections.push(new Selection(operation, key, field, nodes));
    }
  } catch {
    // A null variable in `@skip` or `@include`.
    return undefined;
  }
  return node.operation === "query" || selections.length === 1 ? selections : undefined;
}

/**
 * Loads the root fields as trees. Most are the response as they stand. One that holds an error or a custom field goes
 * on through graphql-js, which therefore decides every error and every null that spreads.
 */
async function executeGenerated(args: OperationArgs, selections: readonly Selection[]): Promise<ExecutionResult> {
  const { actor, meter } = args.contextValue.hasmany;
  const output = new Output(meter, true);
  const values = await Promise.all(
    selections.map((each) =>
      meaningOf(each.field)
        .planRoot?.(each, actor, output)
        .catch((error) => failed(error, output)),
    ),
  );
  const data: Tree = Object.create(null);
  for (const [at, { key, field }] of selections.entries()) {
    if (values[at] === null && isNonNullType(field.type)) output.handOver(WEIGHT.error);
    data[key] = values[at];
  }
  return output.isFinal ? { data } : executeInTime({ ...args, rootValue: new Preloaded(data) });
}

/** Carries a failed result out of its transaction. */
class Undone extends Error {
  constructor(readonly result: ExecutionResult) {
    super("The mutation failed.");
  }
}

function explained(error: GraphQLError): GraphQLError {
  const reason = explainConstraint(error.originalError);
  return reason ? locatedError(reason, error.nodes, error.path) : error;
}

async function executeMutation(args: OperationArgs, run: () => Promise<ExecutionResult>): Promise<ExecutionResult> {
  const session = args.contextValue.hasmany;
  session.isMutation = true;
  try {
    return await session.transact(async () => {
      const result = await run();
      const { data, errors = [] } = result;
      if (session.meter.budget.refusal) throw session.meter.budget.refusal;
      const conflict = errors.find(
        ({ originalError }) => originalError instanceof DatabaseError && originalError.retryable,
      );
      if (conflict) throw conflict.originalError;
      const rootFailed = !data || errors.some(({ path }) => path?.length === 1 || data[path?.[0] ?? ""] === null);
      const { breach } = session.meter;
      const overLimit = breach && errors.some(({ originalError }) => originalError === breach);
      if (rootFailed || overLimit)
        throw new Undone(data === undefined ? result : { data: null, errors: errors.map(explained) });
      return result;
    });
  } catch (error) {
    if (error instanceof Undone) return error.result;
    return { data: null, errors: [locatedError(explainConstraint(error) ?? error, undefined)] };
  }
}
