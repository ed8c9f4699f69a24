import {
  GraphQLBoolean,
  GraphQLEnumType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  GraphQLString,
  getNamedType,
} from "graphql";
import type { Field, Model } from "../../model/catalog.js";
import { takesArguments } from "../../model/input/arguments.js";
import { type FilterOperator, operatorsFor } from "../../model/input/comparisons.js";
import { getOrAdd } from "../../model/lists.js";
import { BIGINT } from "../../model/values/builtins.js";
import type { ValueType } from "../../model/values/value-type.js";
import { meaning } from "../plan/meaning.js";
import { besideArguments } from "./arguments.js";
import { listOfType, required } from "./modifiers.js";
import { type InputField, memoized, type Registry } from "./registry.js";
import { valueTypeOf } from "./scalars.js";

const MEANINGS: Record<FilterOperator, string> = {
  eq: "Is equal to this.",
  ne: "Is not equal to this, or is null.",
  in: "Is one of these.",
  notIn: "Is none of these, or is null.",
  isNull: "Is null, or for `false` is not.",
  gt: "Is greater than this.",
  gte: "Is this or greater.",
  lt: "Is less than this.",
  lte: "Is this or less.",
  like: "Matches this SQL pattern, where `%` is any text and `_` any character.",
  ilike: "Matches this SQL pattern, in any case.",
  contains: "Contains this: as literal text, as all the items of a list, or as part of a JSON value.",
  startsWith: "Starts with this literal text.",
  endsWith: "Ends with this literal text.",
  overlaps: "Has one of these items.",
  hasKey: "Has this key at its top level.",
};

export const ANY_FILTER: ReturnType<typeof meaning> = meaning({ filter: {} });

const filtersByName = memoized(() => new Map<string, GraphQLInputObjectType>());

function operatorFields(registry: Registry, type: ValueType, isId: boolean): InputField[] {
  const value = valueTypeOf(registry, type, isId);
  const typeFor = (operator: FilterOperator): GraphQLInputType => {
    if (operator === "isNull") return GraphQLBoolean;
    if (operator === "hasKey") return GraphQLString;
    return operator === "in" || operator === "notIn" ? listOfType(value) : value;
  };
  return operatorsFor(isId ? BIGINT : type).map((name) => ({ name, type: typeFor(name), description: MEANINGS[name] }));
}

/** The conditions on a value of this type. */
export function filterType(registry: Registry, type: ValueType, isId = false): GraphQLInputObjectType {
  const value = valueTypeOf(registry, type, isId);
  const dimensions = (each: ValueType): string => (each.item ? `Array${dimensions(each.item)}` : "");
  const name = `${getNamedType(value).name}${dimensions(type)}Filter`;
  return getOrAdd(filtersByName(registry), name, () => {
    const description = `Conditions on a value of type ${value}. All that are given must hold.`;
    const options = { name, description, source: `the filter of ${value}`, extensions: ANY_FILTER };
    return registry.input(options, () => operatorFields(registry, type, isId));
  });
}

/** The conditions on a field, or on a statistic of it that has another type. */
export function fieldFilterType(
  registry: Registry,
  model: Model,
  field: Field,
  type: ValueType = field.operand.type,
): GraphQLInputObjectType {
  if (!takesArguments(field)) return filterType(registry, type, field.isId);
  const suffix = `${type.scalar === field.operand.type.scalar ? "" : type.scalar}Filter`;
  return besideArguments(registry, model, field, suffix, () => operatorFields(registry, type, field.isId), ANY_FILTER);
}

export const directionType: (registry: Registry) => GraphQLEnumType = memoized((registry) =>
  registry.leaf(
    { name: "OrderDirection", source: "the enum of directions", description: "Which way to sort, and where nulls go." },
    (config) =>
      new GraphQLEnumType({
        ...config,
        values: {
          ASC: { description: "Least first, and nulls last." },
          DESC: { description: "Greatest first, after the nulls." },
          ASC_NULLS_FIRST: { description: "Least first, after the nulls." },
          DESC_NULLS_LAST: { description: "Greatest first, and nulls last." },
        },
      }),
  ),
);

/** How to sort by a field, or by a statistic of it. */
export function fieldOrderType(registry: Registry, model: Model, field: Field): GraphQLInputType {
  const direction = directionType(registry);
  if (!takesArguments(field)) return direction;
  return besideArguments(registry, model, field, "Order", () => [
    { name: "direction", type: required(direction), description: "Which way to sort." },
  ]);
}
