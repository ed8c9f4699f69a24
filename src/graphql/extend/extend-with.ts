import { type DefinitionNode, extendSchema, type GraphQLSchema, Kind, parse } from "graphql";
import { Mistakes } from "../../model/mistakes.js";
import { validateSDL } from "../internals.js";
import { FieldSource } from "./field-source.js";

/** Adds definitions to a schema. Each that does not fit is a mistake of `subject`. */
export function extendWith(
  schema: GraphQLSchema,
  definitions: readonly DefinitionNode[],
  subject: string,
  remedy: string,
): GraphQLSchema {
  const mistakes = new Mistakes();
  const document = { kind: Kind.DOCUMENT, definitions: fitted(schema, definitions) } as const;
  for (const { message, source } of validateSDL(document, schema)) {
    mistakes.add({ subject: source instanceof FieldSource ? source.name : subject, cause: message, remedy });
  }
  mistakes.throwIfAny();
  return extendSchema(schema, document, { assumeValidSDL: true });
}

/** Lets `type Query` and `extend type Query` both add fields, whether or not the models gave that root any. */
function fitted(schema: GraphQLSchema, definitions: readonly DefinitionNode[]): DefinitionNode[] {
  const missing = new Set<string>();
  const extended = definitions.map((node): DefinitionNode => {
    if (node.kind !== Kind.OBJECT_TYPE_DEFINITION && node.kind !== Kind.OBJECT_TYPE_EXTENSION) return node;
    const name = node.name.value;
    if (name !== "Query" && name !== "Mutation") return node;
    if (!schema.getType(name)) missing.add(name);
    return { ...node, kind: Kind.OBJECT_TYPE_EXTENSION };
  });
  return [...[...missing].flatMap(emptyRoot), ...extended];
}

function emptyRoot(name: string): readonly DefinitionNode[] {
  const operation = name.toLowerCase();
  return parse(`"The app's own ${operation} fields." type ${name} extend schema { ${operation}: ${name} }`).definitions;
}
