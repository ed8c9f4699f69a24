import {
  type DefinitionNode,
  extendSchema,
  GraphQLError,
  type GraphQLSchema,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  parse,
  visit,
} from "graphql";
import { validateSDL } from "graphql/validation/validate.js";
import type { Catalog } from "../../model/catalog.js";
import type { Extension } from "../../model/declare/app.js";
import { Mistaken, Mistakes, rejectUnknownOptions } from "../../model/mistakes.js";
import { isGenerated, meaningOf } from "../plan/meaning.js";
import { computedDefinitions, installComputed } from "./computed.js";
import { FieldSource } from "./field-source.js";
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
    ...catalog.extensions.flatMap((extension) => mistakes.check("app.extend", () => parseTypeDefs(extension)) ?? []),
    ...computedDefinitions(catalog, mistakes),
  ];
  mistakes.throwIfAny();
  const mentioned = new Set<string>();
  visit({ kind: Kind.DOCUMENT, definitions }, { NamedType: ({ name }) => void mentioned.add(name.value) });
  for (const definition of definitions.filter(isTypeDefinitionNode)) mentioned.delete(definition.name.value);
  return { definitions, mentioned };
}

function parseTypeDefs(extension: Extension): readonly DefinitionNode[] {
  const { typeDefs } = extension;
  rejectUnknownOptions(extension, ["typeDefs", "resolvers"]);
  if (typeof typeDefs !== "string")
    throw new Mistaken("`typeDefs` is no string.", "Give the SDL as text, with no tag.");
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
  const mistakes = new Mistakes();
  checkExtendedTypes(generated, extensions.definitions, mistakes);
  for (const name of extensions.mentioned) {
    if (!catalog.models.get(name)?.hidden || generated.getType(name)) continue;
    const cause = "it is hidden, but a custom or computed field has its type.";
    mistakes.add({
      subject: name,
      cause,
      remedy: "Show it and leave out its `operations`, or return a type of your own.",
    });
  }
  mistakes.throwIfAny();
  const remedy = "Mend your declaration. To free a generated name, use `operations`, `fields` or `typeNames`.";
  const schema = extendWith(generated, extensions.definitions, "app.extend", remedy);
  installComputed(catalog, schema, mistakes);
  installResolvers(catalog, schema, mistakes);
  mistakes.throwIfAny();
  return schema;
}

/** Nothing would read a field added to a generated input, and one added to a connection would have no row to work from. */
function checkExtendedTypes(schema: GraphQLSchema, definitions: readonly DefinitionNode[], mistakes: Mistakes): void {
  for (const node of definitions.filter(isTypeExtensionNode)) {
    const type = schema.getType(node.name.value);
    if (!type || !isGenerated(type) || meaningOf(type).model) continue;
    if (type === schema.getQueryType() || type === schema.getMutationType()) continue;
    const added = "fields" in node ? node.fields : "values" in node ? node.values : "types" in node ? node.types : [];
    if (!added?.length) continue;
    mistakes.add({
      subject: type.name,
      cause: "`typeDefs` add to it, but only a model, Query and Mutation can be extended.",
      remedy: "Define a type of your own, or add a scope or computed field to the model.",
    });
  }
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
  const roots = [...missing].flatMap(
    (name) =>
      parse(
        `"The app's own ${name.toLowerCase()} fields." type ${name} extend schema { ${name.toLowerCase()}: ${name} }`,
      ).definitions,
  );
  return [...roots, ...extended];
}
