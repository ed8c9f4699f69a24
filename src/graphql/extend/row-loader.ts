import type { FieldNode, GraphQLResolveInfo } from "graphql";
import type { Text } from "../../db/database.js";
import type { Model } from "../../model/catalog.js";
import { getOrAdd } from "../../model/lists.js";
import { finderFor } from "../../records/reading/finder.js";
import type { Session } from "../../records/session.js";
import { Fetch } from "../../sql/read.js";
import { meaningOf } from "../plan/meaning.js";
import { Output } from "../plan/output.js";
import { rowShape } from "../plan/rows.js";
import { Selection } from "../plan/selection.js";

type Loader = (key: readonly Text[]) => Promise<unknown>;

/** By a field's list of nodes, which stands for that field in one operation. */
const loaders = new WeakMap<readonly FieldNode[], Map<Model, Loader>>();

/** Loads rows of a model by primary key, each with what the field selects of it. */
export function loaderFor(
  { actor, meter }: Session,
  info: GraphQLResolveInfo,
  model: Model,
  selection: Selection = Selection.of(info),
): Loader {
  const byModel = getOrAdd(loaders, selection.nodes, () => new Map<Model, Loader>());
  return getOrAdd(byModel, model, () => {
    const fetch = new Fetch(model);
    const shape = rowShape(selection, [fetch]);
    const finder = finderFor(actor, fetch, model.table.primaryKey, isResultOfWrite(info));
    return async (key) => {
      const row = await finder.load(key);
      return row ? shape(row, new Output(meter, false)) : null;
    };
  });
}

/** A write that moves its row out of the default scope still returns it, by itself or in a payload. */
function isResultOfWrite({ operation, parentType, schema }: GraphQLResolveInfo): boolean {
  return operation.operation === "mutation" && parentType !== schema.getQueryType() && !meaningOf(parentType).model;
}
