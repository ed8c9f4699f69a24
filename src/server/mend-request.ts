import type { GraphQLRequest } from "@apollo/server";
import { type DocumentNode, GraphQLError, Kind, type ValidationRule, visit } from "graphql";

/** graphql-js reads a document from its start to locate each error, so in a long one many errors would take minutes. */
const LOCATED = { characters: 32_768, lines: 1_000 };

export function forgetLocations({ source, document }: { source: string; document: DocumentNode }): void {
  if (source.length <= LOCATED.characters && source.split(/\r\n?|\n/).length <= LOCATED.lines) return;
  visit(document, {
    enter(node) {
      if (node.kind !== Kind.DOCUMENT) Reflect.deleteProperty(node, "loc");
    },
  });
}

/** Mends what Apollo would get wrong about a request. */
export function mendRequest(request: GraphQLRequest): void {
  // GraphQL over HTTP takes an empty name for none.
  request.operationName ||= undefined;
  const persisted = request.extensions?.persistedQuery;
  if (persisted?.version === 1 && typeof persisted.sha256Hash !== "string") persisted.sha256Hash = "";
}

/** graphql-js would start a subscription, or a mutation where there are none, and answer as if it had run. */
export const knownOperationTypes: ValidationRule = (context) => ({
  OperationDefinition(node) {
    if (context.getSchema().getRootType(node.operation)) return;
    context.reportError(new GraphQLError(`This API has no ${node.operation} operations.`, { nodes: node }));
  },
});
