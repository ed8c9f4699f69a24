import {
  GraphQLBoolean,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  GraphQLString,
  getNamedType,
} from "graphql";
import type { Association, Field, Model } from "../../model/catalog.js";
import { type FilterOperator, operatorsFor } from "../../model/input/comparisons.js";
import { getOrAdd, itemAt } from "../../model/lists.js";
import { BIGINT } from "../../model/values/builtins.js";
import type { ValueType } from "../../model/values/value-type.js";
import { meaning } from "../plan/meaning.js";
import { listOfType } from "./modifiers.js";
import { memberNaming, targetNaming, unionNaming } from "./names.js";
import { type InputField, memoized, type Registry } from "./registry.js";
import { valueTypeOf } from "./scalars.js";
import { shown, shownTargets } from "./shown.js";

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

const ANY_FILTER = meaning({ filter: {} });

const filtersByName = memoized(() => new Map<string, GraphQLInputObjectType>());

function filterType(registry: Registry, { operand: { type }, isId }: Field): GraphQLInputObjectType {
  const value = valueTypeOf(registry, type, isId);
  const dimensions = (each: ValueType): string => (each.item ? `Array${dimensions(each.item)}` : "");
  const name = `${getNamedType(value).name}${dimensions(type)}Filter`;
  const typeFor = (operator: FilterOperator): GraphQLInputType => {
    if (operator === "isNull") return GraphQLBoolean;
    if (operator === "hasKey") return GraphQLString;
    return operator === "in" || operator === "notIn" ? listOfType(value) : value;
  };
  const description = `Conditions on a value of type ${value}. All that are given must hold.`;
  return getOrAdd(filtersByName(registry), name, () =>
    registry.input({ name, description, source: `the filter of ${value}`, extensions: ANY_FILTER }, () =>
      operatorsFor(isId ? BIGINT : type).map((each) => ({
        name: each,
        type: typeFor(each),
        description: MEANINGS[each],
      })),
    ),
  );
}

export const whereType: (registry: Registry, model: Model) => GraphQLInputObjectType = memoized((registry, model) => {
  const description = `Conditions on one ${model.name}. All that are given must hold.`;
  const extensions = meaning({ filter: { model } });
  const type = registry.input(
    { name: `${model.name}Where`, source: `the filter of ${model.name}`, description, extensions },
    () => [
      { name: "AND", type: listOfType(type), description: "All of these hold." },
      { name: "OR", type: listOfType(type), description: "At least one of these holds." },
      { name: "NOT", type, description: "This does not hold." },
      ...shown(model.fields).map((field) => ({
        type: filterType(registry, field),
        description: `Conditions on \`${field.publicName}\`.`,
        deprecationReason: field.deprecated,
        ...memberNaming(model.name, field),
      })),
      ...shown(model.associations).map((association) => associationFilter(registry, model, association)),
      ...[...model.scopes].map(([name, { argument }]) => ({
        name,
        source: `the scope ${model.name}.${name}`,
        subject: `${model.name}.${name}`,
        remedy: "Rename the scope.",
        type: argument ? valueTypeOf(registry, argument.operand.type, argument.isId) : GraphQLBoolean,
        description: argument
          ? `Is in the scope \`${name}\` for this value.`
          : `Is in the scope \`${name}\`, or for \`false\` is not.`,
      })),
    ],
  );
  return type;
});

function associationFilter(registry: Registry, model: Model, association: Association): InputField {
  const { many, publicName, deprecated } = association;
  const where = targetWhereType(registry, association);
  return {
    type: many ? listFilterType(registry, where) : where,
    description: many
      ? `Conditions on the list \`${publicName}\`.`
      : `\`${publicName}\` exists and meets this. \`{}\` means that it exists.`,
    deprecationReason: deprecated,
    ...memberNaming(model.name, association),
  };
}

const listFilterType = memoized((registry, where: GraphQLInputObjectType) => {
  const item = where.name.replace(/Where$/, "");
  const options = {
    name: `${item}ListFilter`,
    source: `the list filter of ${item}`,
    description: `Conditions on a list of ${item}.`,
    extensions: ANY_FILTER,
  };
  return registry.input(options, () => [
    { name: "some", type: where, description: "At least one item meets this." },
    { name: "every", type: where, description: "Every item meets this, as it does in an empty list." },
    { name: "none", type: where, description: "No item meets this." },
  ]);
});

/** The `where` for the rows of an association. */
export const targetWhereType: (registry: Registry, association: Association) => GraphQLInputObjectType = memoized(
  (registry, association) => {
    if (association.union === undefined) return whereType(registry, itemAt(association.targets, 0));
    const description = `Conditions on one ${association.union}, by member. Any one that is given may match.`;
    return registry.input({ ...unionNaming(association, "Where"), description, extensions: ANY_FILTER }, () =>
      shownTargets(association).map((target) => ({
        type: whereType(registry, target),
        description: `Is of the model ${target.name}, and meets this.`,
        ...targetNaming(target),
      })),
    );
  },
);
