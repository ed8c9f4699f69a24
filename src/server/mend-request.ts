import type { ApolloServerPlugin, BaseContext, GraphQLRequestListener } from "@apollo/server";
import { Kind, visit } from "graphql";

/** graphql-js reads a document from its start to locate each error, so in a long one many errors would take minutes. */
const LOCATED = { characters: 32_768, lines: 1_000 };

const listener: GraphQLRequestListener<BaseContext> = {
  async validationDidStart({ source, document }) {
    if (source.length <= LOCATED.characters && source.split(/\r\n?|\n/).length <= LOCATED.lines) return;
    visit(document, {
      enter(node) {
        if (node.kind !== Kind.DOCUMENT) Reflect.deleteProperty(node, "loc");
      },
    });
  },
};

/** Mends what Apollo would get wrong about a request. */
export const mendRequest: ApolloServerPlugin = {
  async requestDidStart({ request }) {
    // GraphQL over HTTP takes an empty name for none.
    request.operationName ||= undefined;
    return listener;
  },
};
