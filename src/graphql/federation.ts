import { type GraphQLResolveInfo, type GraphQLSchema, isObjectType, parse } from "graphql";
import { readKey } from "../model/input/key.js";
import { entriesOf } from "../model/input/reader.js";
import { badInput, type InputPath } from "../model/request-error.js";
import { extendWith } from "./extend/extend-with.js";
import { withinBudget } from "./extend/resolver-cost.js";
import { loaderFor } from "./extend/row-loader.js";
import { type Identified, identifiedTypes } from "./identity.js";
import { sessionOf } from "./plan/root.js";
import type { OperationContext } from "./plan/selection.js";
import { typeNameOf } from "./plan/shape.js";
import { printSubgraph } from "./subgraph-sdl.js";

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
  const sdl = printSubgraph(schema);
  const service = {
    sdl(_args: unknown, context: Partial<OperationContext> | undefined, info: GraphQLResolveInfo) {
      return context?.hasmany ? withinBudget(context.hasmany.meter.budget, info, () => sdl) : sdl;
    },
  };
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
