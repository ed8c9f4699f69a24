import {
  type GraphQLInterfaceType,
  type GraphQLNamedOutputType,
  type GraphQLObjectType,
  isInterfaceType,
  isObjectType,
} from "graphql";
import type { Association, Model } from "../../model/catalog.js";
import { ancestry, family } from "../../model/hierarchy.js";
import { itemAt } from "../../model/lists.js";
import { meaning } from "../plan/meaning.js";
import { unionNaming } from "./names.js";
import { memoized, type Registry } from "./registry.js";
import { shownTargets } from "./shown.js";

/** The type that bears a model's name: an interface if it has subtypes. */
export const modelType: (registry: Registry, model: Model) => GraphQLObjectType | GraphQLInterfaceType = memoized(
  (registry, model) => {
    const options = {
      name: model.name,
      source: `the model ${model.name}`,
      subject: model.name,
      remedy: "Give the model another name in `defineApp`.",
      description: model.description ?? describe(model),
      extensions: meaning({ model }),
    };
    const fields = () => registry.fieldsOf(model);
    const interfaces = () => interfacesOf(registry, model.parent);
    return model.subtypes.length > 0
      ? registry.interface(options, fields, interfaces)
      : registry.object(options, fields, interfaces);
  },
);

/** The type of the rows that are of this model and of none of its subtypes. */
export const objectType: (registry: Registry, model: Model) => GraphQLObjectType = memoized((registry, model) => {
  const own = modelType(registry, model);
  if (isObjectType(own)) return own;
  const options = {
    name: `Base${model.name}`,
    source: `the base type of ${model.name}`,
    description: `Any ${model.name} that is of none of its subtypes.`,
    extensions: meaning({ model }),
  };
  return registry.object(
    options,
    () => registry.fieldsOf(model),
    () => interfacesOf(registry, model),
  );
});

export const targetType: (registry: Registry, association: Association) => GraphQLNamedOutputType = memoized(
  (registry, association) => {
    const targets = shownTargets(association);
    if (association.union === undefined) return modelType(registry, itemAt(targets, 0));
    const description = `What \`${association.owner.name}.${association.publicName}\` can be.`;
    const members = () =>
      [...new Set(targets.flatMap(family))].filter((each) => !each.hidden).map((each) => objectType(registry, each));
    return registry.union({ ...unionNaming(association), description }, members);
  },
);

function describe({ table, parent }: Model): string {
  if (parent) return `A kind of ${parent.name}.`;
  return table.kind === "document" ? "A document embedded in JSON." : `A row of the ${table.kind} \`${table.name}\`.`;
}

function interfacesOf(registry: Registry, model: Model | undefined): GraphQLInterfaceType[] {
  const shownModels = (model ? ancestry(model) : []).filter((each) => !each.hidden);
  return shownModels.map((each) => modelType(registry, each)).filter(isInterfaceType);
}
