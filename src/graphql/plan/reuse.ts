import { type ASTNode, type FieldNode, visit } from "graphql";
import { itemAt } from "../../model/lists.js";
import type { Fetch } from "../../sql/read.js";
import { Selection } from "./selection.js";

interface PlannedFetches {
  readonly fetches: readonly Fetch[];
}

interface Kept<Plan> {
  /** The field, its nodes and the document's fragments. */
  readonly sources: readonly object[];
  /** The variables that the selection mentions, and their values as JSON. */
  readonly variables: readonly string[];
  readonly values: string;
  readonly plan: Plan;
}

const LONGEST_VALUES = 1_000;
const MOST_FIELDS = 2_000;

/**
 * Makes a function that keeps the plan of what a root field selects, for as long as its document is kept. The field's
 * own arguments are no part of that plan, so they may change freely.
 */
export function planKeeper<Plan extends PlannedFetches>(): (
  selection: Selection,
  make: (selection: Selection) => Plan,
) => Plan {
  const plans = new WeakMap<FieldNode, Kept<Plan>>();
  return (selection, make) => {
    if (!selection.isRoot) return make(selection);
    const { field, nodes, operation } = selection;
    const fragments = Object.values(operation.fragments);
    const sources = [field, ...nodes, ...fragments];
    const candidate = plans.get(itemAt(nodes, 0));
    const isSame =
      candidate?.sources.length === sources.length && candidate.sources.every((each, at) => each === sources[at]);
    const kept = isSame ? candidate : undefined;

    const variables =
      kept?.variables ?? variablesIn([...nodes.flatMap((node) => node.selectionSet ?? []), ...fragments]);
    const values = variables.map((name) => JSON.stringify(operation.variableValues[name]) ?? "").join();
    if (kept?.values === values) {
      for (const fetch of kept.plan.fetches) fetch.recurs = true;
      return kept.plan;
    }
    const plan = make(seeingOnly(variables, selection));
    if (values.length <= LONGEST_VALUES && selection.planned.fields <= MOST_FIELDS) {
      plans.set(itemAt(nodes, 0), { sources, variables, values, plan });
    }
    return plan;
  };
}

/** A plan holds on to its selection, which must not keep the request's other variables, however large, in memory. */
function seeingOnly(variables: readonly string[], { operation, key, field, nodes, planned }: Selection): Selection {
  const { schema, fragments } = operation;
  const mentioned = Object.entries(operation.variableValues).filter(([name]) => variables.includes(name));
  return new Selection(
    { schema, fragments, variableValues: Object.fromEntries(mentioned) },
    key,
    field,
    nodes,
    planned,
  );
}

function variablesIn(nodes: readonly ASTNode[]): string[] {
  const names = new Set<string>();
  for (const node of nodes) visit(node, { Variable: ({ name }) => void names.add(name.value) });
  return [...names];
}
