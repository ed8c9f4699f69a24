import { coerceInputValue, type ExecutionArgs, GraphQLError, getOperationAST, isInputType, typeFromAST } from "graphql";
import { inputTooDeep } from "./document-limits.js";
import type { Limits } from "./limits.js";
import { markRoundedNumbers } from "./rounded-numbers.js";

/** graphql-js prints every key of a rejected object, once for each mistake in it. */
const MANY_KEYS = 1_000;

/** The variables to execute with. Throws if they nest too deep, or have a mistake that graphql-js would be slow to describe. */
export function checkedVariables(args: ExecutionArgs, limits: Limits): ExecutionArgs["variableValues"] {
  let keys = 0;
  let hasLargeNumber = false;
  function walk(value: unknown, levels: number): void {
    if (typeof value === "number") hasLargeNumber ||= Math.abs(value) > Number.MAX_SAFE_INTEGER;
    if (typeof value !== "object" || value === null) return;
    if (levels === 0) throw inputTooDeep(limits);
    const items = Array.isArray(value) ? value : Object.values(value);
    if (items !== value) keys = Math.max(keys, items.length);
    for (const item of items) walk(item, levels - 1);
  }
  walk(args.variableValues, limits.inputDepth + 1);
  if (keys > MANY_KEYS) refuseFirstMistake(args);
  return hasLargeNumber ? markRoundedNumbers(args) : args.variableValues;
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
