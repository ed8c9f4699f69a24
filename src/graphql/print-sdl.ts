import { type GraphQLSchema, lexicographicSortSchema, printSchema } from "graphql";

/** The schema as SDL, in alphabetical order. */
export function printSdl(schema: GraphQLSchema): string {
  const sdl = printSchema(lexicographicSortSchema(schema));
  const roots = [
    ["query", "Query", schema.getQueryType()],
    ["mutation", "Mutation", schema.getMutationType()],
    ["subscription", "Subscription", schema.getSubscriptionType()],
  ] as const;
  // Unless the roots are listed, a reader takes a model named Subscription for one. graphql-js overlooks that.
  const misleads = roots.some(([, name, root]) => !root && schema.getType(name));
  const areListed = schema.description != null || roots.some(([, name, root]) => root && root.name !== name);
  if (!misleads || areListed || sdl.startsWith("schema {")) return sdl;
  const lines = roots.flatMap(([operation, , root]) => (root ? `  ${operation}: ${root.name}\n` : []));
  return `schema {\n${lines.join("")}}\n\n${sdl}`;
}
