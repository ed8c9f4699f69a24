import {
  type ConstDirectiveNode,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isObjectType,
  Kind,
  lexicographicSortSchema,
  parse,
  print,
  printSchema,
  visit,
} from "graphql";
import { readKey } from "../model/input/key.js";
import { entriesOf } from "../model/input/reader.js";
import { badInput, type InputPath } from "../model/request-error.js";
import { extendWith } from "./extend/extensions.js";
import { loaderFor } from "./extend/reload.js";
import { type Identified, identifiedTypes } from "./identity.js";
import { sessionOf } from "./plan/root.js";
import { typeNameOf } from "./plan/shape.js";

/** Federation does not know `@oneOf`, which graphql-js takes for granted and does not print. */
const HEADER = `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable"])

directive @oneOf on INPUT_OBJECT`;

/** What a router calls, and a subgraph's SDL leaves out. */
const PROTOCOL = ["_service", "_Service", "_entities", "_Entity", "_Any"];

/** Adds the fields by which a Federation 2 router reads a subgraph: `_service` and `_entities`. */
export function addFederation(api: GraphQLSchema): GraphQLSchema {
  const members = [...identifiedTypes(api).values()].map(({ type }) => type).filter(isObjectType);
  const entitiesSdl = `
    "A row's \`__typename\` and key." scalar _Any
    "A row that other subgraphs can refer to." union _Entity = ${members.join(" | ")}
    extend type Query {
      "For a router: the row for each reference, or null." _entities("The references." representations: [_Any!]!): [_Entity]!
    }`;
  const { definitions } = parse(`
    "This subgraph." type _Service { "Its schema, with Federation's directives." sdl: String! }
    extend type Query { "For a router: this subgraph." _service: _Service! }
    ${members.length > 0 ? entitiesSdl : ""}`);
  const schema = extendWith(api, definitions, "federation", "Rename what has that name, or leave out `federation`.");

  const entities = identifiedTypes(schema);
  const { _service, _entities } = schema.getQueryType()?.getFields() ?? {};
  const service = { sdl: printSubgraph(schema) };
  Object.assign(_service ?? {}, { resolve: () => service });
  Object.assign(schema.getType("_Entity") ?? {}, { resolveType: typeNameOf });
  Object.assign(_entities ?? {}, {
    resolve(_root: unknown, args: { representations: unknown[] }, context: object, info: GraphQLResolveInfo) {
      const named = args.representations.map((each, at) => readReference(each, entities, ["representations", at]));
      return Promise.all(named.map(({ model, values }) => loaderFor(sessionOf(context), info, model)(values)));
    },
  });
  return schema;
}

function readReference(reference: unknown, entities: ReadonlyMap<string, Identified>, path: InputPath) {
  const given = new Map(entriesOf(reference, path));
  const name = given.get("__typename");
  const entity = typeof name === "string" ? entities.get(name) : undefined;
  if (!entity) throw badInput([...path, "__typename"], "this is no entity. Name a type that has a `@key`.");
  const key = Object.fromEntries(entity.key.map(({ publicName }) => [publicName, given.get(publicName)]));
  return { model: entity.model, values: readKey("client", entity.model, key, path).values };
}

/** The SDL to compose. Entities have their keys. Other types are shareable, as two subgraphs may both have a `PageInfo`. */
export function printSubgraph(schema: GraphQLSchema): string {
  const entities = identifiedTypes(schema);
  const keyOf = (name: string): ConstDirectiveNode[] | undefined => {
    const fields = entities.get(name)?.key.map(({ publicName }) => publicName);
    return fields && [directive("key", { fields: fields.join(" ") })];
  };
  const document = visit(parse(printSchema(lexicographicSortSchema(schema))), {
    leave(node) {
      if ("name" in node && node.kind !== Kind.NAMED_TYPE && PROTOCOL.includes(node.name?.value ?? "")) return null;
      if (node.kind === Kind.INTERFACE_TYPE_DEFINITION) return { ...node, directives: keyOf(node.name.value) };
      if (node.kind !== Kind.OBJECT_TYPE_DEFINITION || ["Query", "Mutation"].includes(node.name.value)) return node;
      return { ...node, directives: keyOf(node.name.value) ?? [directive("shareable")] };
    },
  });
  return `${HEADER}\n\n${print(document)}`;
}

function directive(name: string, args: Record<string, string> = {}): ConstDirectiveNode {
  return {
    kind: Kind.DIRECTIVE,
    name: { kind: Kind.NAME, value: name },
    arguments: Object.entries(args).map(([argument, value]) => ({
      kind: Kind.ARGUMENT,
      name: { kind: Kind.NAME, value: argument },
      value: { kind: Kind.STRING, value },
    })),
  };
}
