import { expect, test } from "vitest";
import { createProject, runCli } from "../support/cli.js";

const declarations = (access: string) => `
  import { integer, pgTable } from "drizzle-orm/pg-core";
  import { defineApp } from "hasmany";
  export const notes = pgTable("notes", { id: integer().primaryKey() });
  const app = defineApp({ tables: { Note: notes }, access: ${access} });
  const Note = app.model("Note", () => ({ access: { read: () => ({ id: { eq: 1 } }) } }));
`;
const OPEN = declarations("{ read: true }");
const WITHOUT_NOTE = "export default app.schema([]);";

async function load(files: Record<string, string>) {
  const { code, stderr } = await runCli(["print"], { cwd: await createProject(files) });
  return { code, stderr };
}

test("a model that only the schema file could list, and whose rules would be lost, stops the start", async () => {
  expect(await load({ "schema/index.ts": OPEN + WITHOUT_NOTE })).toEqual({
    code: 1,
    stderr: expect.stringMatching(/^Note: it is declared but left out of `app.schema`/),
  });
});

test.each<[string, Record<string, string>]>([
  ["a later schema lists it", { "schema/index.ts": `${OPEN}${WITHOUT_NOTE} app.schema([Note]);` }],
  [
    "a function may list it",
    { "schema/index.ts": `${OPEN}${WITHOUT_NOTE} export const own = () => app.schema([Note]);` },
  ],
  ["the default grants nothing", { "schema/index.ts": declarations("{ read: false }") + WITHOUT_NOTE }],
  [
    "another file may list it",
    {
      "schema/app.ts": `${OPEN} export { app, Note };`,
      "schema/index.ts": `import { app } from "./app.js"; ${WITHOUT_NOTE}`,
    },
  ],
])("a schema that leaves a model out loads when %s", async (_, files) => {
  expect(await load(files)).toMatchObject({ code: 0 });
});
