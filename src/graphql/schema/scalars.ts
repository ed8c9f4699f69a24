import {
  GraphQLBoolean,
  GraphQLEnumType,
  GraphQLError,
  GraphQLFloat,
  GraphQLID,
  GraphQLInt,
  GraphQLList,
  GraphQLScalarType,
  GraphQLString,
  Kind,
  type ValueNode,
  valueFromASTUntyped,
} from "graphql";
import { BIGINT, BYTES, DATE, DECIMAL, JSONB, TIME, TIMESTAMP, UUID } from "../../model/values/builtins.js";
import { isRounded, ROUNDED } from "../../model/values/json-numbers.js";
import type { EnumType, ValueType } from "../../model/values/value-type.js";
import { meaning } from "../plan/meaning.js";
import { memoized, type Registry } from "./registry.js";

export type ValueGraphQLType = GraphQLScalarType | GraphQLEnumType | GraphQLList<ValueGraphQLType>;

const STANDARD = new Map([GraphQLInt, GraphQLFloat, GraphQLBoolean, GraphQLString].map((type) => [type.name, type]));

export const CUSTOM_SCALARS: ReadonlyMap<ValueType, string> = new Map([
  [BIGINT, "A whole number of any size, as a string. Inputs also take a number."],
  [DECIMAL, 'An exact decimal number, as a string such as "2.30". Inputs also take a number.'],
  [UUID, "A UUID, as a string."],
  [DATE, 'A day, such as "2024-01-31".'],
  [TIME, 'A time of day, such as "09:30:00".'],
  [TIMESTAMP, 'An instant in UTC, such as "2024-01-31T09:30:00.000Z". Inputs take any offset.'],
  [JSONB, "Any JSON value."],
  [BYTES, "Bytes, as a string in Base64."],
]);

/** The GraphQL type of a column's values. */
export function valueTypeOf(registry: Registry, type: ValueType, isId = false): ValueGraphQLType {
  if (isId) return GraphQLID;
  if (type.item) return new GraphQLList(valueTypeOf(registry, type.item));
  return type.enum ? enumType(registry, type.enum) : scalarNamed(registry, type.scalar);
}

export const scalarNamed: (registry: Registry, name: string) => GraphQLScalarType = memoized((registry, name) => {
  const [type, description] = [...CUSTOM_SCALARS].find(([each]) => each.scalar === name) ?? [];
  if (!type || !description) return STANDARD.get(name) ?? GraphQLString;
  const coercions = type === JSONB ? JSON_COERCIONS : textCoercions(type);
  return registry.leaf(
    { name, description, source: `the scalar ${name}` },
    (config) => new GraphQLScalarType({ ...config, ...coercions, extensions: meaning({ valueType: type }) }),
  );
});

const JSON_COERCIONS = { serialize: asJson, parseValue: (value: unknown) => value, parseLiteral: jsonLiteral };

/** What JSON cannot hold must fail here, on its field, and not when a mutation has committed. A bigint is sent as text. */
function asJson(value: unknown): unknown {
  try {
    JSON.stringify(value);
    return value;
  } catch {
    return JSON.parse(JSON.stringify(value, (_, inner) => (typeof inner === "bigint" ? String(inner) : inner)));
  }
}

function jsonLiteral(node: ValueNode, variables?: Readonly<Record<string, unknown>> | null): unknown {
  if (node.kind === Kind.LIST) return node.values.map((item) => jsonLiteral(item, variables));
  if (node.kind === Kind.OBJECT) {
    const entries = node.fields.map(({ name, value }) => [name.value, jsonLiteral(value, variables)]);
    return Object.setPrototypeOf(Object.fromEntries(entries), null);
  }
  const isNumber = node.kind === Kind.INT || node.kind === Kind.FLOAT;
  return isNumber && isRounded(node.value) ? ROUNDED : valueFromASTUntyped(node, variables);
}

/** Only the kind of value is checked here. The rest waits for its column, and for an error that names the argument. */
function textCoercions(type: ValueType): Partial<Pick<GraphQLScalarType, "serialize" | "parseValue" | "parseLiteral">> {
  const takesNumbers = type === BIGINT || type === DECIMAL;
  const wrongKind = () => new GraphQLError(`${type.scalar} takes a string${takesNumbers ? " or a number" : ""}.`);
  return {
    serialize: (value) => (typeof value === "string" ? value : type.decode(type.encode(value))),
    parseValue(value) {
      if (type === DECIMAL && value === ROUNDED) {
        throw new GraphQLError("A Decimal past 2^53 loses digits as a JSON number. Write it as a string.");
      }
      if (typeof value === "string" || (takesNumbers && typeof value === "number")) return value;
      throw wrongKind();
    },
    parseLiteral(node) {
      const isNumber = node.kind === Kind.INT || node.kind === Kind.FLOAT;
      if (node.kind === Kind.STRING || (takesNumbers && isNumber)) return node.value;
      throw wrongKind();
    },
  };
}

const enumType = memoized((registry, { name, source, members }: EnumType) => {
  const values = members.map((each) => [each.name, { value: each.key, description: `The value "${each.key}".` }]);
  return registry.leaf(
    { name, source, description: `The values of ${source}.` },
    (config) => new GraphQLEnumType({ ...config, values: Object.fromEntries(values) }),
  );
});
