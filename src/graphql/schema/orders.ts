import { GraphQLEnumType, type GraphQLInputObjectType } from "graphql";
import type { Association, Field, Model } from "../../model/catalog.js";
import { itemAt } from "../../model/lists.js";
import { memberNaming, unionNaming } from "./names.js";
import { type InputField, memoized, type Registry } from "./registry.js";
import { shown, shownTargets } from "./shown.js";

const directionType = memoized((registry) =>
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

function fieldOrder(registry: Registry, model: Model, field: Field): InputField {
  return {
    type: directionType(registry),
    description: `Sorts by \`${field.publicName}\`.`,
    deprecationReason: field.deprecated,
    ...memberNaming(model.name, field),
  };
}

export const orderByType: (registry: Registry, model: Model) => GraphQLInputObjectType = memoized((registry, model) => {
  const description = `One thing to sort a list of ${model.name} by.`;
  return registry.input(
    { name: `${model.name}OrderBy`, source: `the order of ${model.name}`, description, isOneOf: true },
    () => [
      ...shown(model.fields).map((field) => fieldOrder(registry, model, field)),
      ...shown(model.associations).map((association) => ({
        type: association.many ? countOrderType(registry) : targetOrderByType(registry, association),
        description: `Sorts by ${association.many ? "the size" : "a field"} of \`${association.publicName}\`.`,
        deprecationReason: association.deprecated,
        ...memberNaming(model.name, association),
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
    return registry.input({ ...unionNaming(association, "OrderBy"), description, isOneOf: true }, () =>
      shown(first.fields)
        .filter(({ publicName }) =>
          targets.every((each) => shown(each.fields).some((field) => field.publicName === publicName)),
        )
        .map((field) => fieldOrder(registry, first, field)),
    );
  },
);
