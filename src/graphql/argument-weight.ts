import {
  type ASTNode,
  type FragmentDefinitionNode,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  visit,
} from "graphql";
import { getOrAdd } from "../model/lists.js";

// An input is copied as it is coerced, read into a change or a condition, and written into a statement.
const OBJECT = 600;
const VALUE = 64;
const CHARACTER = 3;

interface Usage {
  bytes: number;
  /** How often each variable is used. */
  readonly variables: Map<string, number>;
}

const usages = new WeakMap<OperationDefinitionNode, Usage>();

/** About how much memory reading an operation's arguments takes. A variable or fragment counts each time it is used. */
export function weightOfArguments(
  operation: OperationDefinitionNode,
  fragments: () => Record<string, FragmentDefinitionNode>,
  variables: Readonly<Record<string, unknown>>,
): number {
  const usage = getOrAdd(usages, operation, () => usageOf(operation, fragments()));
  let { bytes } = usage;
  for (const [name, uses] of usage.variables) bytes += uses * weightOfValue(variables[name]);
  return bytes;
}

function weightOfValue(value: unknown): number {
  if (typeof value === "string") return VALUE + CHARACTER * value.length;
  if (typeof value !== "object" || value === null) return VALUE;
  const [own, inner] = Array.isArray(value) ? [VALUE, value] : [OBJECT, Object.values(value)];
  return inner.reduce((sum: number, each) => sum + weightOfValue(each), own);
}

function usageOf(operation: OperationDefinitionNode, fragments: Record<string, FragmentDefinitionNode>): Usage {
  const total: Usage = { bytes: 0, variables: new Map() };
  const literals = new Map<ASTNode, Usage>();
  const add = (node: ASTNode, times = 1) => {
    const { bytes, variables } = getOrAdd(literals, node, () => usageOfLiteral(node));
    total.bytes += times * bytes;
    for (const [name, uses] of variables) total.variables.set(name, (total.variables.get(name) ?? 0) + times * uses);
  };
  const walk = ({ selections }: SelectionSetNode) => {
    for (const selection of selections) {
      if (selection.kind === Kind.FIELD) for (const argument of selection.arguments ?? []) add(argument);
      const { selectionSet } =
        (selection.kind === Kind.FRAGMENT_SPREAD ? fragments[selection.name.value] : selection) ?? {};
      if (selectionSet) walk(selectionSet);
    }
  };
  walk(operation.selectionSet);
  for (const { variable, defaultValue } of operation.variableDefinitions ?? []) {
    if (defaultValue) add(defaultValue, total.variables.get(variable.name.value));
  }
  return total;
}

function usageOfLiteral(literal: ASTNode): Usage {
  const usage: Usage = { bytes: 0, variables: new Map() };
  visit(literal, {
    enter(node) {
      if (node.kind === Kind.VARIABLE) {
        usage.variables.set(node.name.value, (usage.variables.get(node.name.value) ?? 0) + 1);
      } else if (node.kind === Kind.OBJECT) {
        usage.bytes += OBJECT;
      } else if (node.kind.endsWith("Value")) {
        usage.bytes += weightOfValue("value" in node ? node.value : null);
      }
    },
  });
  return usage;
}
