import {
  type DefinitionNode,
  extendSchema,
  GraphQLError,
  type GraphQLSchema,
  isTypeDefinitionNode,
  Kind,
  parse,
  visit,
} from "graphql";
import { validateSDL } from "graphql/validation/validate.js";
import type { Catalog } from "../../model/catalog.js";
import { Mistaken, Mistakes } from "../../model/mistakes.js";
import { computedDefinitions, installComputed } from "./computed.js";
import { installResolvers } from "./resolvers.js";

/** What an app adds to the generated schema. */
export interface Extensions {
  readonly definitions: readonly DefinitionNode[];
  /** The types that the definitions use and do not define. */
  readonly mentioned: ReadonlySet<string>;
}

export function readExtensions(catalog: Catalog): Extensions {
  const mistakes = new Mistakes();
  const definitions = [
    ...catalog.extensions.flatMap(({ typeDefs }) => mistakes.check("app.extend", () => parseTypeDefs(typeDefs)) ?? []),
    ...computedDefinitions(catalog, mistakes),
  ];
  mistakes.throwIfAny();
  const mentioned = new Set<string>();
  visit({ kind: Kind.DOCUMENT, definitions }, { NamedType: ({ name }) => void mentioned.add(name.value) });
  for (const definition of definitions.filter(isTypeDefinitionNode)) mentioned.delete(definition.name.value);
  return { definitions, mentioned };
}

function parseTypeDefs(typeDefs: string): readonly DefinitionNode[] {
  try {
    return parse(typeDefs).definitions;
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    throw new Mistaken(
      `in line ${error.locations?.[0]?.line} of \`typeDefs\`: ${error.message}`,
      "Write it as GraphQL SDL.",
    );
  }
}

export function applyExtensions(catalog: Catalog, generated: GraphQLSchema, extensions: Extensions): GraphQLSchema {
  if (extensions.definitions.length === 0) return generated;
  const remedy = "Mend the `typeDefs`, or the computed field's `type`.";
  const schema = extendWith(generated, extensions.definitions, "app.extend", remedy);
  const mistakes = new Mistakes();
  installComputed(catalog, schema, mistakes);
  installResolvers(catalog, schema, mistakes);
  mistakes.throwIfAny();
  return schema;
}

/** Adds definitions to a schema. Each that does not fit is a mistake of `subject`. */
export function extendWith(
  schema: GraphQLSchema,
  definitions: readonly DefinitionNode[],
  subject: string,
  remedy: string,
): GraphQLSchema {
  const mistakes = new Mistakes();
  const document = { kind: Kind.DOCUMENT, definitions: fitted(schema, definitions) } as const;
  for (const { message } of validateSDL(document, schema)) mistakes.add({ subject, cause: message, remedy });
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
  const roots = [...missing].flatMap(
    (name) => parse(`type ${name} extend schema { ${name.toLowerCase()}: ${name} }`).definitions,
  );
  return [...roots, ...extended];
}
