import {
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isInterfaceType,
  isObjectType,
} from "graphql";
import type { Field, Model } from "../model/catalog.js";
import { publicPrimaryKey } from "../model/input/key.js";
import { meaningOf } from "./plan/meaning.js";

/** A type whose rows a client can name by primary key. */
export interface Identified {
  readonly type: GraphQLObjectType | GraphQLInterfaceType;
  readonly model: Model;
  readonly key: readonly Field[];
}

/** Relay's nodes and Federation's entities, by type name. */
export function identifiedTypes(schema: GraphQLSchema): ReadonlyMap<string, Identified> {
  const identified = new Map<string, Identified>();
  for (const type of Object.values(schema.getTypeMap())) {
    const { model } = meaningOf(type);
    const key = model && model.table.kind !== "document" && publicPrimaryKey(model);
    if (key && (isObjectType(type) || isInterfaceType(type))) identified.set(type.name, { type, model, key });
  }
  return identified;
}
