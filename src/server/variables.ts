import { coerceInputValue, type ExecutionArgs, GraphQLError, getOperationAST, isInputType, typeFromAST } from "graphql";
import { inputTooDeep } from "./document-limits.js";
import type { Limits } from "./limits.js";

/** graphql-js prints every key of a rejected object, once for each mistake in it. */
const MANY_KEYS = 1_000;

/** Throws if the variables nest too deep, or have a mistake that graphql-js would be slow to describe. */
export function checkVariables(args: ExecutionArgs, limits: Limits): void {
  let keys = 0;
  function walk(value: unknown, levels: number): void {
    if (typeof value !== "object" || value === null) return;
    if (levels === 0) throw inputTooDeep(limits);
    const items = Array.isArray(value) ? value : Object.values(value);
    if (items !== value) keys = Math.max(keys, items.length);
    for (const item of items) walk(item, levels - 1);
  }
  walk(args.variableValues, limits.inputDepth + 1);
  if (keys > MANY_KEYS) refuseFirstMistake(args);
}

function refuseFirstMistake({ schema, document, operationName, variableValues }: ExecutionArgs): void {
  for (const definition of getOperationAST(document, operationName)?.variableDefinitions ?? []) {
    const name = definition.variable.name.value;
    const type = typeFromAST(schema, definition.type);
    if (!isInputType(type) || !variableValues || !Object.hasOwn(variableValues, name)) continue;
    coerceInputValue(variableValues[name], type, (path, _, { message }) => {
      throw new GraphQLError(`Variable "$${name}" got invalid value at "${[name, ...path].join(".")}"; ${message}`, {
        nodes: definition,
        extensions: { code: "BAD_USER_INPUT", http: { status: 400 } },
      });
    });
  }
}
