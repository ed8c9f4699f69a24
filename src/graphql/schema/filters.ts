import { GraphQLBoolean, type GraphQLInputObjectType } from "graphql";
import type { Association, Model } from "../../model/catalog.js";
import { AGGREGATE } from "../../model/input/aggregates.js";
import { itemAt } from "../../model/lists.js";
import { meaning } from "../plan/meaning.js";
import { ANY_FILTER, fieldFilterType } from "./field-inputs.js";
import { measureFilters } from "./measure-inputs.js";
import { listOfType } from "./modifiers.js";
import { memberNaming, targetNaming, unionNaming } from "./names.js";
import type { TypeOptions } from "./registry.js";
import { type InputField, memoized, type Registry } from "./registry.js";
import { valueTypeOf } from "./scalars.js";
import { searchFilter } from "./search.js";
import { measuredBy, shown, shownLists, shownTargets } from "./shown.js";

export const whereType: (registry: Registry, model: Model) => GraphQLInputObjectType = memoized((registry, model) => {
  const description = `Conditions on one ${model.name}. All that are given must hold.`;
  const extensions = meaning({ filter: { model }, input: { model, kind: "where" } });
  const type = registry.input(
    { name: `${model.name}Where`, source: `the filter of ${model.name}`, description, extensions },
    () => [
      { name: "AND", type: listOfType(type), description: "All of these hold." },
      { name: "OR", type: listOfType(type), description: "At least one of these holds." },
      { name: "NOT", type, description: "This does not hold." },
      ...shown(model.fields).map((field) => ({
        type: fieldFilterType(registry, model, field),
        description: `Conditions on \`${field.publicName}\`.`,
        deprecationReason: field.deprecated,
        ...memberNaming(model.name, field),
      })),
      ...shown(model.associations).map((association) => associationFilter(registry, model, association)),
      ...shownLists(model).map((association) => ({
        type: aggregateFilterType(registry, measuredBy(association)),
        description: `Conditions on figures about \`${association.publicName}\`.`,
        deprecationReason: association.deprecated,
        yields: true,
        ...memberNaming(model.name, association, AGGREGATE),
      })),
      ...searchFilter(model),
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

/** An input that names figures about a list, and the `where` of the rows to measure. */
export function aggregateInput(
  suffix: string,
  describe: (name: string) => Pick<TypeOptions, "source" | "description" | "extensions">,
  figures: (registry: Registry, model: Model | undefined) => InputField[],
): (registry: Registry, rows: Model | Association) => GraphQLInputObjectType {
  return memoized((registry, rows) => {
    const [name, model] = "targets" in rows ? [String(rows.union), undefined] : [rows.name, rows];
    return registry.input({ name: name + suffix, yields: true, ...describe(name) }, () => [
      {
        name: "where",
        type: "targets" in rows ? targetWhereType(registry, rows) : whereType(registry, rows),
        description: "Measures only the rows that meet this.",
      },
      ...figures(registry, model),
    ]);
  });
}

const aggregateFilterType = aggregateInput(
  "AggregateFilter",
  (name) => ({
    source: `the aggregate filter of ${name}`,
    description: `Conditions on figures about a list of ${name}. All that are given must hold.`,
    extensions: ANY_FILTER,
  }),
  measureFilters,
);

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
