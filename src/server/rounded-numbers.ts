import {
  type ExecutionArgs,
  type GraphQLType,
  getNullableType,
  getOperationAST,
  isInputObjectType,
  isListType,
  isScalarType,
  typeFromAST,
} from "graphql";
import { meaningOf } from "../graphql/plan/meaning.js";
import { isRecord } from "../model/shapes/shape.js";
import { mayHaveLostDigits, ROUNDED, roundedNumbersIn } from "../model/values/json-numbers.js";

type Variables = ExecutionArgs["variableValues"];

const roundedIn = new WeakMap<object, ReadonlySet<number>>();

/** Only a request's text can tell which of its large numbers were rounded by parsing it. */
export function noteRoundedNumbers(body: unknown, text: string): void {
  if (!isRecord(body) || !isRecord(body.variables)) return;
  const rounded = roundedNumbersIn(text);
  if (rounded) roundedIn.set(body.variables, rounded);
}

/** The variables, with `ROUNDED` for each number that has lost digits and is meant for a type that keeps them all. */
export function markRoundedNumbers({ schema, document, operationName, variableValues }: ExecutionArgs): Variables {
  const known = variableValues && roundedIn.get(variableValues);
  const isRounded = known ? (number: number) => known.has(number) : mayHaveLostDigits;

  function marked(value: unknown, declared: GraphQLType | undefined): unknown {
    const type = getNullableType(declared);
    if (Array.isArray(value)) return value.map((item) => marked(item, isListType(type) ? type.ofType : type));
    if (isListType(type)) return marked(value, type.ofType);
    if (isRecord(value))
      return markedIn(value, (key) => (isInputObjectType(type) ? type.getFields()[key]?.type : type));
    const family = isScalarType(type) && meaningOf(type).valueType?.family;
    return typeof value === "number" && (family === "json" || family === "decimal") && isRounded(value)
      ? ROUNDED
      : value;
  }
  function markedIn(object: object, typeOf: (key: string) => GraphQLType | undefined): Variables {
    return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, marked(value, typeOf(key))]));
  }

  const definitions = getOperationAST(document, operationName)?.variableDefinitions ?? [];
  const types = new Map(definitions.map(({ variable, type }) => [variable.name.value, typeFromAST(schema, type)]));
  return variableValues && markedIn(variableValues, (name) => types.get(name));
}
