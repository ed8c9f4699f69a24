import { type GraphQLField, type GraphQLInputType, getNullableType, isInputObjectType, isListType } from "graphql";
import { markedAsClients } from "../../model/input/passed-on.js";
import { readValue } from "../../model/input/reader.js";
import type { InputPath } from "../../model/request-error.js";
import { isGenerated, meaningOf } from "../plan/meaning.js";

/** A custom field's arguments, with each value of this library's scalars checked and in the form it has in a response. */
export function checkedArguments({ args }: Pick<GraphQLField<unknown, unknown>, "args">, given: object): object {
  return args.length === 0 ? given : checkedFields(args, given, []);
}

function checkedFields(
  fields: readonly { name: string; type: GraphQLInputType }[],
  given: object,
  path: InputPath,
): object {
  const present = fields.filter(({ name }) => Object.hasOwn(given, name));
  return Object.fromEntries(
    present.map(({ name, type }) => [name, checked(type, Reflect.get(given, name), [...path, name])]),
  );
}

function checked(declared: GraphQLInputType, value: unknown, path: InputPath): unknown {
  const type = getNullableType(declared);
  if (value === null || value === undefined) return value;
  if (isListType(type)) {
    return Array.isArray(value) ? value.map((item, at) => checked(type.ofType, item, [...path, at])) : value;
  }
  if (isInputObjectType(type)) {
    const fields = checkedFields(Object.values(type.getFields()), value, path);
    return isGenerated(type) ? markedAsClients(fields) : fields;
  }
  const { valueType } = meaningOf(type);
  return valueType ? valueType.decode(readValue("client", { type: valueType }, value, path)) : value;
}
