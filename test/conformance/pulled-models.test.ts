import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { createApi, type TestApi } from "../support/api.js";
import { createProject, runCli } from "../support/cli.js";
import { createDatabase, type TestDatabase } from "../support/database.js";
import { type Case, cases, importApp } from "./cases.js";
import { resetRows, runCheck } from "./run-check.js";

describe.each(cases)("$name", (example) => {
  let db: TestDatabase;
  let api: TestApi;
  beforeAll(async () => {
    db = await createDatabase(example.read("schema.sql"));
    await resetRows(db, example);
    const cwd = await createProject(railsApp(example));
    const pull = await runCli(["pull", "--rails", "rails"], { cwd, env: { DATABASE_URL: db.url } });
    expect(pull).toMatchObject({ code: 0, stderr: "" });
    api = await createApi(await importApp(join(cwd, "schema/index.ts")), db);
  });

  for (const check of example.checks) test(check.name, () => runCheck(db, example, check, api.request));
});

function railsApp({ files, read }: Case) {
  return {
    "rails/app/models/application_record.rb":
      "class ApplicationRecord < ActiveRecord::Base\n  self.abstract_class = true\nend\n",
    "rails/app/models/models.rb": read("models.rb"),
    ...(files.includes("inflections.rb") && { "rails/config/initializers/inflections.rb": read("inflections.rb") }),
  };
}
