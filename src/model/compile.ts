import { addAssociations } from "./associations/resolve.js";
import type { Catalog, Model } from "./catalog.js";
import { addAccess } from "./compile/access.js";
import type { Build, Declared } from "./compile/build.js";
import { addColumnFields, addDerivedFields, checkFieldNames } from "./compile/fields.js";
import { decideInputs, markIds } from "./compile/inputs.js";
import { addLifecycle } from "./compile/lifecycle.js";
import { createModels } from "./compile/models.js";
import { checkScopeCycles } from "./compile/scope-cycles.js";
import { addScopes } from "./compile/scopes.js";
import type { AppSchema, Extension } from "./declare/app.js";
import { createInflector } from "./inflector.js";
import { DeclarationError, Mistaken, Mistakes, rejectUnknownOptions, suggest } from "./mistakes.js";

const APP_OPTIONS = [
  ...["tables", "subtypes", "documents", "enums", "joinTables", "context", "authenticated", "access"],
  ...["inflections", "casing", "typeNames", "cursorSecret"],
];
const MODEL_OPTIONS = [
  ...["associations", "delegate", "computed", "scopes", "defaultScope", "fields", "access", "validates", "validate"],
  ...["callbacks", "sequence", "primaryKey", "clientKeys", "storedAs", "inheritanceColumn", "timestamps"],
  ...["lockVersion", "names", "operations", "hidden", "description", "deprecated"],
];

/** Checks an app's declarations and resolves them. Throws a `DeclarationError` that lists every mistake. */
export function compileCatalog(schema: AppSchema): Catalog {
  const mistakes = new Mistakes();
  const { declared, extensions } = sortDeclarations(schema, mistakes);
  const postponed: [subject: string, work: () => void][] = [];
  const build: Build = {
    app: schema.app,
    inflector: createInflector(schema.app.inflections),
    mistakes,
    warnings: [],
    models: new Map(),
    tables: new Map(),
    declared: ({ name }) => declared.get(name) ?? {},
    later: (subject, work) => postponed.push([subject, work]),
  };
  const forEachModel = (step: (build: Build, model: Model) => void) => {
    for (const model of build.models.values()) mistakes.check(model.name, () => step(build, model));
  };

  createModels(build);
  forEachModel(addColumnFields);
  addAssociations(build);
  markIds(build);
  addDerivedFields(build);
  forEachModel(checkFieldNames);
  forEachModel(addScopes);
  forEachModel(addAccess);
  forEachModel(addLifecycle);
  for (const [subject, work] of postponed) mistakes.check(subject, work);
  checkScopeCycles(build);
  mistakes.throwIfAny();

  decideInputs(build);
  return { models: build.models, app: schema.app, options: schema.options, extensions, warnings: build.warnings };
}

function sortDeclarations({ app, declarations, options }: AppSchema, mistakes: Mistakes) {
  const names = [app.tables, app.subtypes, app.documents].flatMap((each) => Object.keys(each ?? {}));
  const requireModel = (name: string) => {
    if (!names.includes(name))
      throw new Mistaken("there is no such model.", suggest(name, names, "Add it to the app's `tables`."));
  };
  mistakes.check("defineApp", () => rejectUnknownOptions(app, APP_OPTIONS));
  mistakes.check("app.schema", () => rejectUnknownOptions(options, ["relay", "federation"]));
  for (const name of Object.keys(app.enums ?? {})) {
    mistakes.check(name, () => {
      requireModel(name);
      if (app.subtypes?.[name])
        throw new Mistaken("a subtype shares its base model's columns.", "List its enums under the base model.");
    });
  }

  if (!(Symbol.iterator in Object(declarations))) {
    const remedy = "Write `app.schema([User, Post])`.";
    throw new DeclarationError([{ subject: "app.schema", cause: "it takes a list of models and extensions.", remedy }]);
  }
  const declared = new Map<string, Declared>();
  const extensions: Extension[] = [];
  for (const [index, declaration] of declarations.entries()) {
    if (!isDeclaration(declaration)) {
      mistakes.add({
        subject: "app.schema",
        cause: `item ${index + 1} is no model or extension.`,
        remedy: "Check its import.",
      });
    } else if ("typeDefs" in declaration) extensions.push(declaration);
    else {
      mistakes.check(declaration.model, () => {
        requireModel(declaration.model);
        if (declared.has(declaration.model))
          throw new Mistaken("it is declared twice.", "Merge the two `app.model` calls.");
        if (!declaration.options)
          throw new Mistaken("its function returns nothing.", "Put the object in parentheses: `(m) => ({ ... })`.");
        declared.set(declaration.model, declaration.options);
        rejectUnknownOptions(declaration.options, MODEL_OPTIONS);
      });
    }
  }
  return { declared, extensions };
}

function isDeclaration(item: unknown): boolean {
  return typeof item === "object" && item !== null && ("model" in item || "typeDefs" in item);
}
