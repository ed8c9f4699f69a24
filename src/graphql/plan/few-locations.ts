import { type GraphQLResolveInfo, locatedError, responsePathAsArray } from "graphql";

const MOST_LOCATIONS = 8;

/** graphql-js would look up and keep, for each error, every place where its field is repeated. */
export function withFewLocations(error: unknown, { fieldNodes, path }: GraphQLResolveInfo): unknown {
  if (fieldNodes.length <= MOST_LOCATIONS) return error;
  return locatedError(error, fieldNodes.slice(0, MOST_LOCATIONS), responsePathAsArray(path));
}
