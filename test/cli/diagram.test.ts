import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInContext } from "node:vm";
import { Window } from "happy-dom";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createProject, runCli } from "../support/cli.js";

const window = new Window({
  settings: { enableJavaScriptEvaluation: true, suppressInsecureJavaScriptEnvironmentWarning: true },
});
const parse = (diagram: string) => window.eval(`mermaid.parse(${JSON.stringify(diagram)})`);
let cwd: string;

beforeAll(async () => {
  runInContext(readFileSync(createRequire(import.meta.url).resolve("@mermaid-js/tiny"), "utf8"), window);
  cwd = await createProject({
    "schema/index.ts": `
      import { integer, pgTable, serial, text } from "drizzle-orm/pg-core";
      import { defineApp } from "hasmany";

      const id = () => serial().primaryKey();
      const app = defineApp({
        tables: {
          end: pgTable("ends", { id: id() }),
          Vehicle: pgTable("vehicles", { id: id(), type: text(), endId: integer() }),
          Note: pgTable("notes", { id: id(), subjectType: text(), subjectId: integer() }),
          Lonely: pgTable("lonelies", { id: id() }),
        },
        subtypes: { Car: "Vehicle" },
      });
      const odd = 'a"|<b>$&';
      export default app.schema([
        app.model("end", (m) => ({
          associations: { vehicles: m.hasMany("Vehicle"), notes: m.hasMany("Note", { through: "vehicles" }) },
        })),
        app.model("Vehicle", (m) => ({
          associations: { [odd]: m.belongsTo("end", { foreignKey: "endId" }), notes: m.hasMany("Note", { as: "subject" }) },
          fields: { [odd]: { name: "graph" } },
        })),
        app.model("Note", (m) => ({ associations: { subject: m.belongsToPolymorphic() } })),
      ]);`,
  });
});
afterAll(() => window.happyDOM.close());

test("it shows through, polymorphic and inheritance links, and Mermaid parses it with odd names", async () => {
  const { stdout } = await runCli(["diagram"], { cwd });
  expect(stdout).toMatchInlineSnapshot(`
    "flowchart LR
      n1["end"]
      n2["Vehicle"]
      n3["Car"]
      n4["Note"]
      n5["Lonely"]
      n6{{"NoteSubject"}}
      n1 -->|"[vehicles]"| n2
      n1 -.->|"[notes] through vehicles"| n4
      n2 -->|"a#34;#124;#60;b#62;#36;#38;"| n1
      n2 -->|"[notes] as subject"| n4
      n3 ==>|"is a"| n2
      n4 -->|"subject"| n6
      n6 --o n2
    "
  `);
  expect(await parse(stdout)).toMatchObject({ diagramType: "flowchart-v2" });
  await expect(parse(stdout.replaceAll("#34;", '"'))).rejects.toThrow("Parse error");
});

test("around one model it shows only that model's links", async () => {
  expect((await runCli(["diagram", "Car"], { cwd })).stdout).toMatchInlineSnapshot(`
    "flowchart LR
      n1["Car"]
      n2["Vehicle"]
      n1 ==>|"is a"| n2
    "
  `);
});

test("an unknown model gets a suggestion", async () => {
  expect(await runCli(["diagram", "Vehicel"], { cwd })).toEqual({
    code: 1,
    stdout: "",
    stderr: 'There is no model "Vehicel".\nDid you mean "Vehicle"?\n',
  });
});
