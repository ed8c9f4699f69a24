import {
  type GraphQLField,
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  isInputObjectType,
  isListType,
} from "graphql";
import { markedAsClients, markedAsClientsList, noteDefault } from "../../model/input/passed-on.js";
import { readValue } from "../../model/input/reader.js";
import type { InputPath } from "../../model/request-error.js";
import { isGenerated, meaningOf } from "../plan/meaning.js";

/** A custom field's arguments, with each value of this library's scalars checked and in the form it has in a response. */
export function checkedArguments({ args }: Pick<GraphQLField<unknown, unknown>, "args">, given: object): object {
  return args.length === 0 ? given : checkedFields(args, given, [], false);
}

function checkedFields(
  fields: readonly { name: string; type: GraphQLInputType; defaultValue: unknown }[],
  given: object,
  path: InputPath,
  inDefault: boolean,
): object {
  const present = fields.filter(({ name }) => Object.hasOwn(given, name));
  return Object.fromEntries(
    present.map(({ name, type, defaultValue }) => {
      const value: unknown = Reflect.get(given, name);
      return [name, checked(type, value, [...path, name], inDefault || value === defaultValue)];
    }),
  );
}

function checked(declared: GraphQLInputType, value: unknown, path: InputPath, isDefault: boolean): unknown {
  const type = getNullableType(declared);
  if (value === null || value === undefined) return value;
  if (isListType(type)) {
    if (!Array.isArray(value)) return value;
    const items = value.map((item, at) => checked(type.ofType, item, [...path, at], isDefault));
    if (isDefault) noteDefault(items);
    const itemType = getNamedType(type);
    return isInputObjectType(itemType) && isGenerated(itemType) ? markedAsClientsList(items) : items;
  }
  if (isInputObjectType(type)) {
    const fields = checkedFields(Object.values(type.getFields()), value, path, isDefault);
    if (isDefault) noteDefault(fields);
    return isGenerated(type) ? markedAsClients(fields) : fields;
  }
  const { valueType } = meaningOf(type);
  return valueType ? valueType.decode(readValue("client", { type: valueType }, value, path)) : value;
}
