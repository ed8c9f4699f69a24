import { command } from "../command.js";
import * as terminal from "../terminal.js";

export const print = command("print", "Print the GraphQL schema as SDL, with no database", [
  "hasmany print > schema.graphql",
  "hasmany print --cache-config > client/cache-config.ts",
])
  .option("--cache-config", "print the possibleTypes and keyFields for Apollo Client's cache instead")
  .action(async (options: { schema: string; cacheConfig?: boolean }) => {
    const { printSdl } = await import("../../graphql/print-sdl.js");
    const { printSubgraph } = await import("../../graphql/subgraph-sdl.js");
    const { printCacheConfig } = await import("../../server/cache-config.js");
    const { loadApp } = await import("../load-app.js");
    const { schema, catalog } = (await loadApp(options.schema)).api;
    if (options.cacheConfig) terminal.print(printCacheConfig(schema));
    else if (catalog.options.federation) terminal.print(printSubgraph(schema));
    else terminal.print(printSdl(schema));
  });
