import { command } from "../command.js";
import * as terminal from "../terminal.js";

export const print = command("print", "Print the GraphQL schema as SDL, with no database", [
  "hasmany print > schema.graphql",
]).action(async (options: { schema: string }) => {
  const { lexicographicSortSchema, printSchema } = await import("graphql");
  const { loadApp } = await import("../load-app.js");
  const { api } = await loadApp(options.schema);
  terminal.print(printSchema(lexicographicSortSchema(api.schema)));
});
