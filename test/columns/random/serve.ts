import { parse, validate } from "graphql";
import type { Database } from "../../../src/db/database.js";
import { buildApi } from "../../../src/graphql/api.js";
import { executeOperation } from "../../../src/graphql/execute.js";
import { defineApp } from "../../../src/index.js";
import { runSeed } from "../../../src/records/seed.js";
import { resolveOptions } from "../../../src/server/options.js";
import { createService, openSessionFor } from "../../../src/server/service.js";
import type { Json } from "../../support/api.js";

export type Served = ReturnType<typeof serve>;

/** What `connect` does, less a pool and an HTTP server for each of thousands of apps. */
export function serve(tables: Json, database: Database) {
  const api = buildApi(defineApp({ tables, access: { read: true, write: true } }).schema([]));
  const service = createService(api, database, resolveOptions({}), false);

  /** The data of an operation that must have no errors. */
  async function data(source: string, variableValues: Json = {}): Promise<Json> {
    const document = parse(source);
    const [mistake] = validate(api.schema, document);
    if (mistake) throw mistake;
    const hasmany = await openSessionFor(service, { headers: new Map(), signal: undefined, onError() {} });
    const result = await executeOperation({ schema: api.schema, document, variableValues, contextValue: { hasmany } });
    const [error] = result.errors ?? [];
    if (error)
      throw new Error(`${error.message}\n${source}\n${JSON.stringify(variableValues)}`, { cause: error.originalError });
    return JSON.parse(JSON.stringify(result.data));
  }

  const withRecords = (work: (records: Json) => Promise<Json>): Promise<Json> =>
    runSeed(api.catalog, database, ({ records }) => work(records));

  return { data, withRecords };
}
