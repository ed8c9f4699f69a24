import {
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isAbstractType,
  isListType,
  isNonNullType,
} from "graphql";
import type { Text } from "../../db/database.js";
import type { Model } from "../../model/catalog.js";
import { idValue } from "../../model/input/reader.js";
import { getOrAdd } from "../../model/lists.js";
import { Mistaken } from "../../model/mistakes.js";
import { fromRowValue } from "../../model/values/row-values.js";
import { InvalidValue } from "../../model/values/value-type.js";
import { finderFor } from "../../records/finder.js";
import type { Session } from "../../records/session.js";
import { Fetch } from "../../sql/read.js";
import { meaningOf } from "../plan/meaning.js";
import { rowShape } from "../plan/rows.js";
import { Selection } from "../plan/selection.js";

type Reload = (result: unknown, session: Session, info: GraphQLResolveInfo) => Promise<unknown>;

/**
 * For a field whose type holds models: how to replace the rows that its resolver returns with what the client
 * selected of them. They are loaded again by key, in batches and under the caller's rules, so a resolver cannot leak one.
 */
export function reloaderFor(
  schema: GraphQLSchema,
  field: Pick<GraphQLField<unknown, unknown>, "type">,
): Reload | undefined {
  const named = getNamedType(field.type);
  const models = (isAbstractType(named) ? schema.getPossibleTypes(named) : [named]).flatMap(
    (type) => meaningOf(type).model ?? [],
  );
  const keyless = models.find((model) => model.table.primaryKey.length === 0);
  if (keyless) {
    throw new Mistaken(
      `it returns ${keyless.name}, which has no primary key to load its rows by.`,
      "Declare a `primaryKey`, or return a type of your own.",
    );
  }
  return models.length > 0 ? (result, session, info) => reloaded(info.returnType, result, session, info) : undefined;
}

async function reloaded(
  declared: GraphQLOutputType,
  pending: unknown,
  session: Session,
  info: GraphQLResolveInfo,
): Promise<unknown> {
  const value = await pending;
  const type = getNullableType(declared);
  if (value === null || value === undefined || value instanceof Error) return value;
  if (isListType(type)) {
    if (!Array.isArray(value)) return value;
    const items = await Promise.all(value.map((item) => reloaded(type.ofType, item, session, info)));
    return isNonNullType(type.ofType) ? items.filter((item) => item !== null) : items;
  }
  const model = modelOf(type, value, info);
  return model ? loaderFor(session, info, model)(keyOf(model, value, info)) : value;
}

function modelOf(
  type: GraphQLNamedType,
  row: object,
  { schema, parentType, fieldName }: GraphQLResolveInfo,
): Model | undefined {
  const own = meaningOf(type).model;
  const member = own ? type : schema.getType(String(Reflect.get(Object(row), "__typename")));
  if (member) return meaningOf(member).model;
  throw new Error(`${parentType}.${fieldName} returned a ${type} of no known type. Name it in \`__typename\`.`);
}

function keyOf(model: Model, row: object, { parentType, fieldName }: GraphQLResolveInfo): Text[] {
  return model.table.primaryKey.map((column) => {
    const value: unknown = Reflect.get(Object(row), column.name);
    if (value === undefined)
      throw new Error(
        `${parentType}.${fieldName} returned a ${model.name} with no \`${column.name}\`. Return its key.`,
      );
    const field = model.fields.get(column.name);
    try {
      return value === null ? null : fromRowValue(column, field ? idValue(field, value) : value);
    } catch (error) {
      if (error instanceof InvalidValue) return null;
      throw error;
    }
  });
}

type Loader = (key: readonly Text[]) => Promise<unknown>;

/** graphql-js gives every call of one field in one operation the same list of nodes, so the list stands for both. */
const loaders = new WeakMap<readonly FieldNode[], Map<Model, Loader>>();

/** Loads rows of a model by primary key, each with what the field selects of it. */
export function loaderFor({ actor, meter }: Session, info: GraphQLResolveInfo, model: Model): Loader {
  const byModel = getOrAdd(loaders, info.fieldNodes, () => new Map<Model, Loader>());
  return getOrAdd(byModel, model, () => {
    const fetch = new Fetch(model);
    const shape = rowShape(Selection.of(info), [fetch]);
    // A write that moves its row out of the default scope still returns it.
    const finder = finderFor(actor, fetch, model.table.primaryKey, info.parentType === info.schema.getMutationType());
    return async (key) => {
      const row = await finder.load(key);
      return row ? shape(row, { meter, isFinal: false }) : null;
    };
  });
}
