import { buildSchema } from "graphql";
import { expect, test } from "vitest";
import { createProject, runCli } from "../support/cli.js";

test("the printed schema does not make a root of a model named Subscription", async () => {
  const cwd = await createProject({
    "schema.ts": `import { pgTable, serial, text } from "drizzle-orm/pg-core";
      import { defineApp } from "hasmany";
      const subscriptions = pgTable("subscriptions", { id: serial().primaryKey(), plan: text() });
      export default defineApp({ tables: { Subscription: subscriptions }, access: { read: true, write: true } }).schema([]);`,
  });
  const printed = buildSchema((await runCli(["print", "--schema", "schema.ts"], { cwd })).stdout);
  const roots = [printed.getQueryType(), printed.getMutationType(), printed.getSubscriptionType()];
  expect(roots.map((root) => root?.name)).toEqual(["Query", "Mutation", undefined]);
  expect(printed.getType("Subscription")).toBeDefined();
});
