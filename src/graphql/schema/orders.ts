import type { GraphQLInputObjectType } from "graphql";
import type { Association, Field, Model } from "../../model/catalog.js";
import { AGGREGATE } from "../../model/input/aggregates.js";
import { itemAt } from "../../model/lists.js";
import { meaning } from "../plan/meaning.js";
import { directionType, fieldOrderType } from "./field-inputs.js";
import { aggregateInput } from "./filters.js";
import { measureOrders } from "./measure-inputs.js";
import { memberNaming, unionNaming } from "./names.js";
import { type InputField, memoized, type Registry } from "./registry.js";
import { relevanceOrder } from "./search.js";
import { measuredBy, sharedFields, shown, shownLists, shownTargets } from "./shown.js";

const countOrderType = memoized((registry) =>
  registry.input(
    {
      name: "CountOrderBy",
      source: "the order by a count",
      description: "What to sort a list's owners by.",
      isOneOf: true,
    },
    () => [{ name: "count", type: directionType(registry), description: "Sorts by the number of items." }],
  ),
);

const aggregateOrderType = aggregateInput(
  "AggregateOrderBy",
  (name) => ({
    source: `the aggregate order of ${name}`,
    description: `A figure about a list of ${name} to sort by. Give exactly one, and perhaps \`where\`.`,
  }),
  measureOrders,
);

function fieldOrder(registry: Registry, model: Model, field: Field): InputField {
  return {
    type: fieldOrderType(registry, model, field),
    description: `Sorts by \`${field.publicName}\`.`,
    deprecationReason: field.deprecated,
    ...memberNaming(model.name, field),
  };
}

export const orderByType: (registry: Registry, model: Model) => GraphQLInputObjectType = memoized((registry, model) => {
  const description = `One thing to sort a list of ${model.name} by.`;
  return registry.input(
    {
      name: `${model.name}OrderBy`,
      source: `the order of ${model.name}`,
      description,
      isOneOf: true,
      extensions: meaning({ input: { model, kind: "orderBy" } }),
    },
    () => [
      ...shown(model.fields).map((field) => fieldOrder(registry, model, field)),
      ...relevanceOrder([model]),
      ...shown(model.associations).map((association) => ({
        type: association.many ? countOrderType(registry) : targetOrderByType(registry, association),
        description: `Sorts by ${association.many ? "the size" : "a field"} of \`${association.publicName}\`.`,
        deprecationReason: association.deprecated,
        ...memberNaming(model.name, association),
      })),
      ...shownLists(model).map((association) => ({
        type: aggregateOrderType(registry, measuredBy(association)),
        description: `Sorts by a figure about \`${association.publicName}\`.`,
        deprecationReason: association.deprecated,
        yields: true,
        ...memberNaming(model.name, association, AGGREGATE),
      })),
    ],
  );
});

/** The `orderBy` for the rows of an association. A union sorts by the fields that all its members have. */
export const targetOrderByType: (registry: Registry, association: Association) => GraphQLInputObjectType = memoized(
  (registry, association) => {
    const targets = shownTargets(association);
    const first = itemAt(targets, 0);
    if (association.union === undefined) return orderByType(registry, first);
    const description = `One thing to sort by, which every ${association.union} has.`;
    return registry.input({ ...unionNaming(association, "OrderBy"), description, isOneOf: true }, () => [
      ...sharedFields(targets).map((field) => fieldOrder(registry, first, field)),
      ...relevanceOrder(targets),
    ]);
  },
);
