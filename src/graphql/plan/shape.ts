import {
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  getNamedType,
  isEnumType,
  isNonNullType,
  isObjectType,
} from "graphql";
import type { Text } from "../../db/database.js";
import { weightInResponse, weightOf } from "../../db/weight.js";
import { toClientValue } from "../../model/values/client-values.js";
import { customOf } from "../../model/values/row-values.js";
import type { ValueType } from "../../model/values/value-type.js";
import { withFewLocations } from "./few-locations.js";
import { type Output, WEIGHT, weightOfObject } from "./output.js";
import type { Selection } from "./selection.js";

const TYPE_NAME = Symbol("typeName");

/** Part of a response, by response key. A value may be an `Error`, or what a custom resolver is to work from. */
export interface Tree {
  [key: string]: unknown;
  [TYPE_NAME]?: string;
}

/** Turns loaded data into part of a response. */
export type Shape<Source> = (source: Source, output: Output) => unknown;

/** An object with more fields counts as several. */
const FIELDS_PER_OBJECT = 32;

/** The shape of an object, from those of the fields selected. `shapeOf` may leave a field to its own resolver. */
export function objectShape<Source>(
  selection: Selection,
  shapeOf: (field: Selection) => Shape<Source> | undefined,
  type: GraphQLNamedType | null = getNamedType(selection.field.type),
): Shape<Source> {
  if (!isObjectType(type)) return () => null;
  const subfields = selection.subfields(type);
  const fields = subfields.map((subfield) => ({
    key: subfield.key,
    shape: subfield.field.name === "__typename" ? () => type.name : (shapeOf(subfield) ?? (() => null)),
    isRequired: isNonNullType(subfield.field.type),
  }));
  const custom = subfields.filter(({ field }) => field.name !== "__typename" && field.resolve !== resolveLoaded).length;
  const objects = Math.ceil(fields.length / FIELDS_PER_OBJECT) || 1;
  const bytes = weightOfObject(fields.map(({ key }) => key));
  const isTyped = type !== getNamedType(selection.field.type);
  const needsBareObject = fields.some(({ key }) => key === "__proto__");

  return (source, output) => {
    output.addObject(objects, bytes);
    if (custom > 0) output.handOver(custom * WEIGHT.customField);
    const tree: Tree = needsBareObject ? Object.create(null) : {};
    for (const { key, shape, isRequired } of fields) {
      const value = shape(source, output);
      if (value === null && isRequired) output.handOver(WEIGHT.error);
      tree[key] = value;
    }
    if (isTyped) tree[TYPE_NAME] = type.name;
    return tree;
  };
}

/** The shape of a column's value. */
export function valueShape(type: ValueType, isId: boolean): Shape<Text> {
  const decode = customOf(type) ? (text: string) => toClientValue(type, text) : type.decode;
  return (text, output) => {
    if (text === null) return null;
    output.budget.spend(weightInResponse(text));
    try {
      const value = decode(text);
      return isId && value !== null ? String(value) : value;
    } catch (error) {
      return failed(error, output);
    }
  };
}

/** The shape of a text that is made anew for each field that selects it, such as a cursor. */
export function madeTextShape<Source>(make: (source: Source, output: Output) => string | null): Shape<Source> {
  return (source, output) => {
    const text = make(source, output);
    if (text !== null) output.budget.spend(weightOf(text));
    return text;
  };
}

/** Puts an error in a field's place. */
export function failed(error: unknown, output: Output): Error {
  output.handOver(WEIGHT.error);
  return error instanceof Error ? error : new Error(String(error));
}

/** The resolver of every generated field below the root: the tree already holds its value. */
export function resolveLoaded(tree: Tree, _args: unknown, _context: unknown, info: GraphQLResolveInfo): unknown {
  const value = tree[info.path.key];
  if (value instanceof Error) return withFewLocations(value, info);
  const type = getNamedType(info.returnType);
  if (!isEnumType(type)) return value;
  // graphql-js wants an enum's inner value, from which it finds the name again.
  const inner = (each: unknown): unknown =>
    Array.isArray(each) ? each.map(inner) : type.getValue(String(each))?.value;
  return inner(value);
}

export function typeNameOf(tree: Tree): string | undefined {
  return tree[TYPE_NAME] ?? (typeof tree.__typename === "string" ? tree.__typename : undefined);
}
