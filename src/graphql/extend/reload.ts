import {
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isAbstractType,
  isListType,
  isNonNullType,
  isObjectType,
} from "graphql";
import type { Text } from "../../db/database.js";
import type { Model } from "../../model/catalog.js";
import { idValue } from "../../model/input/reader.js";
import { getOrAdd } from "../../model/lists.js";
import { Mistaken } from "../../model/mistakes.js";
import { RequestError } from "../../model/request-error.js";
import { fromRowValue } from "../../model/values/row-values.js";
import { unlessInvalid } from "../../model/values/value-type.js";
import type { Session } from "../../records/session.js";
import { isGenerated, meaningOf } from "../plan/meaning.js";
import { Selection } from "../plan/selection.js";
import { loaderFor } from "./row-loader.js";

type Reload = (result: unknown) => unknown;

/** graphql-js gives every call of one field in one operation the same list of nodes, so the list stands for both. */
const reloads = new WeakMap<readonly FieldNode[], Reload>();

/**
 * For a field whose type holds models: how to replace the rows that its resolver returns with what the client
 * selected of them. They are loaded again by key, in batches and under the caller's rules, so a resolver cannot leak one.
 */
export function reloaderFor(
  schema: GraphQLSchema,
  field: Pick<GraphQLField<unknown, unknown>, "type">,
): ((result: unknown, session: Session, info: GraphQLResolveInfo) => unknown) | undefined {
  const types = generatedTypesIn(schema, field.type);
  const keyless = types.map((type) => meaningOf(type).model).find((model) => model?.table.primaryKey.length === 0);
  if (keyless) {
    throw new Mistaken(
      `it returns ${keyless.name}, which has no primary key to load its rows by.`,
      "Declare a `primaryKey`, or return a type of your own.",
    );
  }
  if (types.length === 0) return undefined;
  return (result, session, info) =>
    getOrAdd(reloads, info.fieldNodes, () => planReload(Selection.of(info), session, info))(result);
}

/** The fields of these types read from a tree by response key, so they must never meet a resolver's own object. */
function readsTree(schema: GraphQLSchema, type: GraphQLNamedType): type is GraphQLObjectType {
  return isObjectType(type) && isGenerated(type) && type !== schema.getQueryType() && type !== schema.getMutationType();
}

function generatedTypesIn(schema: GraphQLSchema, declared: GraphQLOutputType): GraphQLObjectType[] {
  const named = getNamedType(declared);
  return (isAbstractType(named) ? schema.getPossibleTypes(named) : [named])
    .filter((type) => readsTree(schema, type))
    .flatMap((type) => {
      const inner = meaningOf(type).model ? [] : Object.values(type.getFields());
      return [type, ...inner.flatMap((field) => generatedTypesIn(schema, field.type))];
    });
}

function planReload(selection: Selection, session: Session, info: GraphQLResolveInfo): Reload {
  const byType = new Map<GraphQLNamedType, Reload>();

  async function reloaded(declared: GraphQLOutputType, pending: unknown, isItem = false): Promise<unknown> {
    const value = await pending;
    const type = getNullableType(declared);
    if (value === null || value === undefined || value instanceof Error) return value;
    if (isListType(type)) {
      if (!isIterable(value)) return value;
      const items = await Promise.all([...value].map((item) => reloaded(type.ofType, item, true)));
      return isNonNullType(type.ofType) ? items.filter((item) => item !== null) : items;
    }
    const own = typeOf(type, value, info);
    const loaded = await getOrAdd(byType, own, () => planType(own, selection, session, info))(value);
    if (loaded !== null || isItem || !isNonNullType(declared)) return loaded;
    return new RequestError("NOT_FOUND", `There is no ${own.name} here that the caller may read.`);
  }
  return (result) => reloaded(selection.field.type, result);
}

function planType(type: GraphQLNamedType, selection: Selection, session: Session, info: GraphQLResolveInfo): Reload {
  const { model } = meaningOf(type);
  if (model) {
    const load = loaderFor(session, info, model, selection);
    return (row) => load(keyOf(model, row, info));
  }
  if (!readsTree(info.schema, type)) return (value) => value;

  // Such as a `PostBatch` or a `PageInfo` that the resolver has put together.
  const fields = selection.subfields(type).map((each) => [each, planReload(each, session, info)] as const);
  return async (value) => {
    const entries = fields.map(async ([{ key, field }, reload]) => [key, await reload(propertyOf(value, field.name))]);
    return { ...Object.fromEntries(await Promise.all(entries)), __typename: type.name };
  };
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

export function propertyOf(value: unknown, name: string): unknown {
  return Reflect.get(Object(value), name);
}

function typeOf(type: GraphQLNamedType, value: unknown, info: GraphQLResolveInfo): GraphQLNamedType {
  if (!isAbstractType(type) || meaningOf(type).model) return type;
  const member = info.schema.getType(String(propertyOf(value, "__typename")));
  if (member) return member;
  throw new Error(
    `${info.parentType}.${info.fieldName} returned a ${type} of no known type. Name it in \`__typename\`.`,
  );
}

function keyOf(model: Model, row: unknown, { parentType, fieldName }: GraphQLResolveInfo): Text[] {
  return model.table.primaryKey.map((column) => {
    const value = propertyOf(row, column.name);
    if (value === undefined) {
      throw new Error(
        `${parentType}.${fieldName} returned a ${model.name} with no \`${column.name}\`. Return its key.`,
      );
    }
    if (value === null) return null;
    const field = model.fields.get(column.name);
    return unlessInvalid(() => fromRowValue(column, field ? idValue(field, value) : value)) ?? null;
  });
}
