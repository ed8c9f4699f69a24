import {
  type DocumentNode,
  type ExecutionArgs,
  type GraphQLResolveInfo,
  getNamedType,
  getOperationAST,
  getVariableValues,
  isObjectType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  visit,
} from "graphql";
import { getOrAdd } from "../model/lists.js";
import { collectFields } from "./internals.js";
import { fragmentsOf } from "./plan/fragments.js";
import { weightOfObject } from "./plan/output.js";
import { Selection } from "./plan/selection.js";

const ENTRANCES = new Map([SchemaMetaFieldDef, TypeMetaFieldDef].map((field) => [field.name, field]));

/** graphql-js builds each object as a dictionary. */
const COPY_FACTOR = 3;

const introspects = new WeakMap<DocumentNode, boolean>();

/** What the introspection among an operation's root fields will take. */
export function weightOfRootIntrospection(args: ExecutionArgs, most: number): number {
  const { schema, document, operationName, variableValues } = args;
  if (!getOrAdd(introspects, document, () => hasEntrance(document))) return 0;
  const node = getOperationAST(document, operationName);
  const type = schema.getQueryType();
  if (!type || node?.operation !== "query") return 0;
  const { coerced } = getVariableValues(schema, node.variableDefinitions ?? [], variableValues ?? {}, { maxErrors: 0 });
  if (!coerced) return 0;
  const operation = { schema, fragments: fragmentsOf(document), variableValues: coerced };
  const fields = unlessInvalid(() => [...collectFields(schema, operation.fragments, coerced, type, node.selectionSet)]);
  return weightOfIntrospection(fields?.map(([key, nodes]) => ({ operation, key, nodes })) ?? [], most);
}

function hasEntrance(document: DocumentNode): boolean {
  let found = false;
  visit(document, {
    Field({ name }) {
      found ||= ENTRANCES.has(name.value);
    },
  });
  return found;
}

/**
 * What graphql-js will make of `__schema` and `__type` among these fields of `Query`. It cannot be stopped once it has
 * begun, so its resolvers are first run here, with nothing kept, until they end or pass `most`.
 */
export function weightOfIntrospection(
  fields: readonly Pick<Selection, "operation" | "key" | "nodes">[],
  most: number,
): number {
  let bytes = 0;

  function weigher(selection: Selection): (source: unknown) => void {
    const { field, operation } = selection;
    const args = unlessInvalid(() => selection.args());
    const type = getNamedType(field.type);
    const subfields = isObjectType(type) ? unlessInvalid(() => selection.subfields(type)) : [];
    if (!args || !subfields) return () => {};
    const inner = subfields.filter((each) => each.field.name !== "__typename").map(weigher);
    const own = isObjectType(type) ? COPY_FACTOR * weightOfObject(subfields.map(({ key }) => key)) : 0;
    const add = (value: unknown): void => {
      if (value === null || value === undefined) return;
      bytes += typeof value === "string" ? value.length : own;
      for (const weigh of inner) weigh(value);
    };
    return (source) => {
      if (bytes > most) return;
      // Of `info`, these resolvers read only the schema.
      const value = field.resolve?.(source, args, undefined, operation as GraphQLResolveInfo);
      if (Array.isArray(value)) value.forEach(add);
      else add(value);
    };
  }

  for (const { operation, key, nodes } of fields) {
    const field = ENTRANCES.get(nodes[0]?.name.value ?? "");
    if (field) weigher(new Selection(operation, key, field, nodes))(undefined);
  }
  return bytes;
}

/** A null variable where none may be, which graphql-js will report in that field's place. */
function unlessInvalid<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
