import { type GraphQLInputType, GraphQLInt, type GraphQLNullableType } from "graphql";
import type { Model } from "../../model/catalog.js";
import { readChange } from "../../model/input/change.js";
import { readKey } from "../../model/input/key.js";
import { itemsOf } from "../../model/input/reader.js";
import type { InputPath } from "../../model/request-error.js";
import { batchResult, bulkSubject, deletedResult, rowResult, writing } from "../plan/mutation.js";
import { whereType } from "./filters.js";
import { createInputType, updateInputType } from "./inputs.js";
import { keyArguments, keyType } from "./keys.js";
import { modelType } from "./model-types.js";
import { listOfType, required } from "./modifiers.js";
import { operationField } from "./operations.js";
import { memoized, type OutputField, type Registry } from "./registry.js";

const deletedType = memoized((registry) =>
  registry.object({ name: "Deleted", source: "the result of a delete", description: "What a delete removed." }, () => [
    {
      name: "count",
      type: required(GraphQLInt),
      description: "The number of rows that matched. Dependents are not counted.",
    },
  ]),
);

const batchType = memoized((registry, model: Model) => {
  const { name } = model;
  return registry.object(
    { name: `${name}Batch`, source: `the batch of ${name}`, description: `The ${name} rows of a bulk write.` },
    () => [
      { name: "count", type: required(GraphQLInt), description: "The number of rows created or matched." },
      {
        name: "nodes",
        type: required(listOfType(modelType(registry, model))),
        description: "Those of them that the caller may read.",
      },
    ],
  );
});

export function mutationFields(registry: Registry, model: Model): OutputField[] {
  if (model.table.kind !== "table") return [];
  const { name } = model;
  const argument = (type: GraphQLNullableType & GraphQLInputType, description: string) => ({
    type: required(type),
    description,
  });
  const create = argument(createInputType(registry, model), `The new ${name}.`);
  const update = argument(updateInputType(registry, model), "The changes to make.");
  const where = argument(whereType(registry, model), "Which rows. It must hold a condition, and no unset variable.");
  const primaryKey = keyArguments(registry, model);
  const row = required(modelType(registry, model));
  const batch = required(batchType(registry, model));
  const deleted = required(deletedType(registry));
  const change = (input: unknown, ...path: InputPath) => readChange("client", model, input, path);

  return [
    ...operationField(model, "create", {
      type: row,
      args: { input: create },
      description: `Creates one ${name}, with whatever is nested in its input.`,
      plan: writing(rowResult, ({ input }) => ({ kind: "create", model, change: change(input, "input") })),
    }),
    ...operationField(
      model,
      "update",
      primaryKey && {
        type: row,
        args: { ...primaryKey.args, input: update },
        description: `Updates the ${name} with this primary key.`,
        plan: writing(rowResult, (args) => ({
          kind: "update",
          model,
          subject: { key: primaryKey.read(args) },
          change: change(args.input, "input"),
        })),
      },
    ),
    ...operationField(model, "upsert", {
      type: row,
      args: { key: argument(keyType(registry, model), "The values of one unique key."), create, update },
      description: `Updates the ${name} with this key, or creates one if there is none.`,
      plan: writing(rowResult, (args) => ({
        kind: "upsert",
        model,
        key: readKey("client", model, args.key, ["key"]),
        create: change(args.create, "create"),
        update: change(args.update, "update"),
      })),
    }),
    ...operationField(
      model,
      "delete",
      primaryKey && {
        type: deleted,
        args: primaryKey.args,
        description: `Deletes the ${name} with this primary key, and its dependents.`,
        plan: writing(deletedResult, (args) => ({ kind: "delete", model, subject: { key: primaryKey.read(args) } })),
      },
    ),
    ...operationField(model, "createMany", {
      type: batch,
      args: { inputs: argument(listOfType(createInputType(registry, model)), "The new rows.") },
      description: `Creates one ${name} for each input, or none if one is invalid.`,
      plan: writing(batchResult, ({ inputs }) => ({
        kind: "createMany",
        model,
        changes: itemsOf(inputs, ["inputs"]).map((input, at) => change(input, "inputs", at)),
      })),
    }),
    ...operationField(model, "updateMany", {
      type: batch,
      args: { where, input: update },
      description: `Updates every ${name} that matches.`,
      plan: writing(batchResult, (args, selection) => ({
        kind: "update",
        model,
        subject: bulkSubject(model, args.where, selection),
        change: change(args.input, "input"),
      })),
    }),
    ...operationField(model, "deleteMany", {
      type: deleted,
      args: { where },
      description: `Deletes every ${name} that matches, and their dependents.`,
      plan: writing(deletedResult, (args, selection) => ({
        kind: "delete",
        model,
        subject: bulkSubject(model, args.where, selection),
      })),
    }),
  ];
}
