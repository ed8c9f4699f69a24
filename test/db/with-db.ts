import { defineApp } from "../../src/index.js";
import type { AppOptions } from "../../src/model/declare/app.js";
import type { Drizzle } from "../../src/model/declare/records.js";
import { createApi } from "../support/api.js";
import type { TestDatabase } from "../support/database.js";

export type DbApi = Awaited<ReturnType<typeof serveDb>>;

/** Serves an app whose resolvers run what a test gives them. */
export async function serveDb(options: AppOptions, database: TestDatabase) {
  let resolve: (db: Drizzle) => Promise<unknown>;
  const work = (_: unknown, __: unknown, { db }: { db: Drizzle }) => resolve(db).then(() => true);
  const app = defineApp(options as { tables: AppOptions["tables"] });
  const extension = app.extend({
    typeDefs: "extend type Query { work: Boolean } extend type Mutation { work: Boolean }",
    resolvers: { Query: { work }, Mutation: { work } },
  });
  const api = await createApi(app.schema([extension]), database);

  async function run<T>(use: (db: Drizzle) => PromiseLike<T>, operation = "mutation"): Promise<T> {
    const results: T[] = [];
    resolve = async (db) => results.unshift(await use(db));
    await api.data(`${operation} { work }`);
    return results[0] as T;
  }

  /** The error that the client gets. */
  function fail(use: (db: Drizzle) => PromiseLike<unknown>) {
    resolve = async (db) => use(db);
    return api.error("mutation { work }");
  }

  return { run, fail, faults: api.faults };
}
