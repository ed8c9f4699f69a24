import { type GraphQLObjectType, type GraphQLSchema, isAbstractType, isObjectType } from "graphql";
import { isGenerated, meaningOf } from "../graphql/plan/meaning.js";
import { publicPrimaryKey } from "../model/input/key.js";

/** A TypeScript module that tells Apollo Client's normalized cache the schema's subtypes and keys. */
export function printCacheConfig(schema: GraphQLSchema): string {
  const types = Object.values(schema.getTypeMap()).toSorted(byName);
  const possibleTypes = types.filter(isAbstractType).map((type) => [
    type.name,
    schema
      .getPossibleTypes(type)
      .toSorted(byName)
      .map(({ name }) => name),
  ]);
  const typePolicies = types.filter(isObjectType).flatMap((type) => {
    const keyFields = keyFieldsOf(type);
    return keyFields === undefined ? [] : [[type.name, { keyFields }]];
  });
  const config = { possibleTypes: Object.fromEntries(possibleTypes), typePolicies: Object.fromEntries(typePolicies) };
  return [
    "// Written by `hasmany print --cache-config`.",
    'import type { InMemoryCacheConfig } from "@apollo/client";',
    "",
    `export const cacheConfig: InMemoryCacheConfig = ${JSON.stringify(config, null, 2)};`,
  ].join("\n");
}

/** Undefined where the cache is right by itself. It takes any `id` or `_id` for a key, even that of `min { id }`. */
function keyFieldsOf(type: GraphQLObjectType): string[] | false | undefined {
  const { model } = meaningOf(type);
  const key = model && publicPrimaryKey(model)?.map(({ publicName }) => publicName);
  if (key) return key.join() === "id" ? undefined : key;
  return isGenerated(type) && ["id", "_id"].some((name) => name in type.getFields()) ? false : undefined;
}

function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : 1;
}
