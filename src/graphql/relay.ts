import { type GraphQLResolveInfo, type GraphQLSchema, isInterfaceType, parse, print } from "graphql";
import { ancestry } from "../model/hierarchy.js";
import { type RowKey, readKey } from "../model/input/key.js";
import { getOrAdd } from "../model/lists.js";
import { RequestError } from "../model/request-error.js";
import { cellOf } from "../records/reading/load.js";
import { extendWith } from "./extend/extend-with.js";
import { loaderFor } from "./extend/row-loader.js";
import { type Identified, identifiedTypes } from "./identity.js";
import { meaning } from "./plan/meaning.js";
import type { RowFieldPlan } from "./plan/plans.js";
import { sessionOf } from "./plan/root.js";
import { madeTextShape, resolveLoaded, typeNameOf, valueShape } from "./plan/shape.js";

const NODE_ID = '"An id that is unique among the rows of all models." nodeId: ID!';

/** Adds Relay's global object identification: `Node`, `nodeId` and `node`. */
export function addRelay(generated: GraphQLSchema): GraphQLSchema {
  const implementations = [...identifiedTypes(generated).values()].map(
    ({ type }) => `extend ${isInterfaceType(type) ? "interface" : "type"} ${type} implements Node { ${NODE_ID} }`,
  );
  const { definitions } = parse(`
    "A row that \`node\` can find." interface Node { ${NODE_ID} }
    extend type Query { "The row with this global id, or null." node("The row's \`nodeId\`." nodeId: ID!): Node }
    ${implementations.join("\n")}`);
  const schema = extendWith(generated, definitions, "relay", "Rename what has that name, or leave out `relay`.");

  const nodes = identifiedTypes(schema);
  for (const node of nodes.values()) {
    const extensions = meaning({ planRow: planNodeId(node) });
    Object.assign(node.type.getFields().nodeId ?? {}, { extensions, resolve: resolveLoaded });
  }
  Object.assign(schema.getType("Node") ?? {}, { resolveType: typeNameOf });
  Object.assign(schema.getQueryType()?.getFields().node ?? {}, {
    resolve(_root: unknown, { nodeId }: { nodeId: string }, context: object, info: GraphQLResolveInfo) {
      const named = readNodeId(nodeId, nodes);
      return named && loaderFor(sessionOf(context), firstAlike(info), named.model)(named.values);
    },
  });
  return schema;
}

/** An id holds the name of the base model, so that it outlasts a change of subtype, and then the key. */
function planNodeId({ model, key }: Identified): RowFieldPlan {
  const { name } = ancestry(model).findLast(({ hidden }) => !hidden) ?? model;
  return (_, { fetch }) => {
    const parts = key.map(({ operand }) => ({ at: fetch.select(operand), shape: valueShape(operand.type, true) }));
    return madeTextShape((row, output) => {
      const values = parts.map(({ at, shape }) => shape(cellOf(row, at), output));
      return Buffer.from(JSON.stringify([name, ...values])).toString("base64url");
    });
  };
}

/** Null for what is no id of this schema, which like any impossible id matches no row. */
function readNodeId(
  nodeId: string,
  nodes: ReadonlyMap<string, Identified>,
): (RowKey & Pick<Identified, "model">) | null {
  try {
    const parsed: unknown = JSON.parse(Buffer.from(nodeId, "base64url").toString());
    const [name, ...values] = Array.isArray(parsed) ? parsed : [];
    const node = nodes.get(name);
    if (node?.key.length !== values.length) return null;
    const given = Object.fromEntries(node.key.map(({ publicName }, at) => [publicName, values[at]]));
    return { model: node.model, ...readKey("client", node.model, given, ["nodeId"]) };
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RequestError) return null;
    throw error;
  }
}

/** By the variables, which stand for one execution, and by the text of the selection. */
const firstCalls = new WeakMap<object, Map<string, GraphQLResolveInfo>>();

/** Aliases of `node` that select the same fields all act as the first of them, and so share its batches. */
function firstAlike(info: GraphQLResolveInfo): GraphQLResolveInfo {
  const selected = info.fieldNodes.map(({ selectionSet }) => selectionSet && print(selectionSet)).join();
  const calls = getOrAdd(firstCalls, info.variableValues, () => new Map<string, GraphQLResolveInfo>());
  return getOrAdd(calls, selected, () => info);
}
