import { beforeAll, describe, expect, test } from "vitest";
import { createApi, type Response, type TestApi } from "../support/api.js";
import { createDatabase, type TestDatabase } from "../support/database.js";
import { cases, isWrite } from "./cases.js";
import { resetRows, runCheck } from "./run-check.js";

describe.each(cases)("$name", (example) => {
  let db: TestDatabase;
  let api: TestApi;
  beforeAll(async () => {
    db = await createDatabase(example.read("schema.sql"));
    await resetRows(db, example);
    api = await createApi(await example.writtenModels(), db);
  });

  for (const check of example.checks) test(check.name, () => runCheck(db, example, check, api.request));

  test("graphql-js, executing the schema by itself, gives the same answers to reads", async () => {
    async function askBoth(query: string, variables?: object) {
      const served = await api.request(query, variables);
      expect(comparable(await api.requestPlainly(query, variables))).toEqual(comparable(served));
      return served;
    }
    for (const check of example.checks.filter((each) => !isWrite(each))) {
      await runCheck(db, example, { ...check, statements: check.statements && 2 * check.statements }, askBoth);
    }
  });
});

/** As text, so that the order of fields counts. A request that is refused gets its code from the server. */
function comparable({ data, errors }: Response) {
  return {
    data: JSON.stringify(data),
    errors: errors?.map(({ message, path, extensions }) => ({ message, path, code: path && extensions?.code })),
  };
}
