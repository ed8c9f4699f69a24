import { beforeAll, describe, test } from "vitest";
import { createApi, type TestApi } from "../support/api.js";
import { createDatabase } from "../support/database.js";
import { cases } from "./cases.js";
import { resetRows, runCheck } from "./run-check.js";

// PGlite takes seconds to start, so the cases take turns in one.
const db = await createDatabase([], { engine: "pglite" });

describe.each(cases)("$name", (example) => {
  let api: TestApi;
  beforeAll(async () => {
    await db.sql(`drop schema public cascade; create schema public; ${example.read("schema.sql")}`);
    await resetRows(db, example);
    api = await createApi(await example.writtenModels(), db);
  });

  for (const check of example.checks) test(check.name, () => runCheck(db, example, check, api.request));
});
