import {
  type GraphQLInterfaceType,
  type GraphQLNamedOutputType,
  type GraphQLObjectType,
  isInterfaceType,
  isObjectType,
} from "graphql";
import type { Association, Field, Model, Operand } from "../../model/catalog.js";
import { ancestry, family } from "../../model/hierarchy.js";
import { itemAt } from "../../model/lists.js";
import { cellOf } from "../../records/reading/load.js";
import { meaning } from "../plan/meaning.js";
import { storedValueShape } from "../plan/stored-value.js";
import { associationFields } from "./associations.js";
import { required } from "./modifiers.js";
import { memberNaming, unionNaming } from "./names.js";
import { memoized, type OutputField, type Registry } from "./registry.js";
import { valueTypeOf } from "./scalars.js";
import { shown, shownTargets, withGuardNote } from "./shown.js";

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
    const fields = () => fieldsOf(registry, model);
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
    () => fieldsOf(registry, model),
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

const fieldsOf = memoized((registry, model: Model): OutputField[] => [
  ...shown(model.fields).map((field) => valueField(registry, model, field)),
  ...shown(model.associations).flatMap((association) => associationFields(registry, model, association)),
]);

function valueField(registry: Registry, model: Model, field: Field): OutputField {
  const { column, operand, guarded, isId } = field;
  const type = valueTypeOf(registry, operand.type, isId);
  // A JSON column that is NOT NULL can still hold JSON's own null.
  const isRequired = column?.notNull && !field.read && column.type.family !== "json";
  const shape = storedValueShape({
    subject: `${model.name}.${field.publicName}`,
    type: operand.type,
    isId,
    isRequired,
  });
  return {
    ...memberNaming(model.name, field),
    type: isRequired ? required(type) : type,
    description: withGuardNote(field.description ?? describeValue(model, operand), field),
    deprecationReason: field.deprecated,
    extensions: meaning({
      planRow(_, { fetch }) {
        const at = fetch.select(guarded);
        return (row, output) => shape(cellOf(row, at), output);
      },
    }),
  };
}

function describeValue({ table }: Model, operand: Operand): string {
  if (operand.kind === "related") return `Delegated to \`${operand.association.publicName}\`.`;
  if (operand.kind !== "column") return "";
  const role = table.primaryKey.includes(operand.column)
    ? `, ${table.primaryKey.length > 1 ? "part of " : ""}the primary key`
    : "";
  return `The ${table.kind === "document" ? "key" : "column"} \`${operand.column.sqlName}\`${role}.`;
}
