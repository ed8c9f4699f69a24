import { posix } from "node:path";
import { underscore } from "inflected";
import { BUILDERS, MODULES } from "../../drizzle/builders.js";
import type { ModelDraft, SchemaDraft } from "../draft.js";
import { Namespace } from "../names.js";
import { name, namesIn } from "./code.js";
import { appCode, modelCode, type Project } from "./declarations.js";
import { commentLines, stringLiteral } from "./escape.js";
import { LINE_WIDTH, print } from "./print.js";
import type { Constant } from "./tables.js";

const DRIZZLE_TYPES = ["AnyPgColumn", "PgTableExtraConfigValue"];

export function tablesFile(constants: readonly Constant[]): string {
  const used = [...namesIn(constants.map(({ code }) => code))].sort((a, b) => a.localeCompare(b, "en"));
  const builders = used.flatMap((it) => (DRIZZLE_TYPES.includes(it) ? `type ${it}` : BUILDERS.has(it) ? it : []));
  return paragraphs(
    comment(
      "Columns, keys and unique indexes as the database has them. Other indexes, checks and triggers are not listed, " +
        "so do not push this file to the database with drizzle-kit.",
    ),
    [importSql(new Set(used)), importOf(builders, MODULES.builders)],
    ...constants.map((constant) => [print(`export const ${constant.name} = `, constant.code, ";")]),
  );
}

/** `app.ts`, `index.ts` and a file for each model, by path. `tablesModule` is relative to their folder. */
export function modelFiles(draft: SchemaDraft, project: Project, tablesModule: string): Map<string, string> {
  const stems = new Namespace();
  const modules = draft.models
    .map((model) => ({ model, stem: `models/${stems.claim(underscore(model.name).replaceAll("_", "-"))}` }))
    .sort((a, b) => a.stem.localeCompare(b.stem, "en"));
  const app = paragraphs(
    [importOf(["defineApp"], "hasmany"), importTables(tablesModule)],
    [print("export const app = ", appCode(draft, project), ";")],
  );
  const index = paragraphs(
    [
      importOf(["app"], "./app.js"),
      ...modules.map(({ model, stem }) => importOf([constantName(model)], `./${stem}.js`)),
    ],
    [
      print(
        "export default ",
        name("app")
          .dot("schema")
          .call(modules.map(({ model }) => name(constantName(model)))),
        ";",
      ),
    ],
  );
  const models = modules.map(({ model, stem }) => [`${stem}.ts`, modelFile(model, project, tablesModule)] as const);
  return new Map([["app.ts", app], ...models, ["index.ts", index]]);
}

function modelFile(model: ModelDraft, project: Project, tablesModule: string): string {
  const code = modelCode(model, project);
  const used = namesIn(code);
  const differences = [...model.differences].sort().join(" and ");
  const omissions = model.omissions.flatMap(({ file, line, what, reason }) =>
    comment(`Left out: ${what}${file ? ` (${file}:${line})` : ""}: ${reason}.`),
  );
  return paragraphs(
    [
      importSql(used),
      importOf(["app"], "../app.js"),
      used.has("tables") && importTables(posix.join("..", tablesModule)),
    ],
    [
      ...(differences
        ? comment(`TODO: ${differences} may differ from Rails' until what is left out is written here.`)
        : []),
      ...omissions,
    ],
    [print(`export const ${constantName(model)} = `, code, ";")],
  );
}

/** A model's constant must not hide a global such as `Error` or `Set` from the callbacks that its file will get. */
function constantName(model: ModelDraft): string {
  return /^(Array|Error|Function|Map|Math|Number|Object|Promise|Set|Symbol)$/.test(model.name)
    ? `${model.name}_`
    : model.name;
}

function importSql(used: ReadonlySet<string>): string | false {
  return used.has("sql") && importOf(used.has("SQLWrapper") ? ["type SQLWrapper", "sql"] : ["sql"], MODULES.sql);
}

function importTables(module: string): string {
  return `import * as tables from ${stringLiteral(module)};`;
}

function importOf(names: readonly string[], module: string): string {
  const line = `import { ${names.join(", ")} } from ${stringLiteral(module)};`;
  if (line.length <= LINE_WIDTH || names.length === 1) return line;
  return `import {\n${names.map((imported) => `  ${imported},\n`).join("")}} from ${stringLiteral(module)};`;
}

function comment(text: string): string[] {
  return commentLines(text, LINE_WIDTH);
}

function paragraphs(...groups: readonly (string | false)[][]): string {
  const texts = groups.map((lines) => lines.filter(Boolean).join("\n"));
  return `${texts.filter(Boolean).join("\n\n")}\n`;
}
