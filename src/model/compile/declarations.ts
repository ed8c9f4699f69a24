import type { AppSchema, Extension } from "../declare/app.js";
import { DeclarationError, Mistaken, type Mistakes, rejectUnknownOptions, suggest } from "../mistakes.js";
import type { Declared } from "./build.js";

const APP_OPTIONS = [
  ...["tables", "subtypes", "documents", "enums", "joinTables", "context", "authenticated", "access"],
  ...["inflections", "casing", "typeNames", "cursorSecret"],
];
const MODEL_OPTIONS = [
  ...["associations", "delegate", "computed", "scopes", "defaultScope", "fields", "access", "validates", "validate"],
  ...["callbacks", "sequence", "primaryKey", "clientKeys", "storedAs", "inheritanceColumn", "timestamps"],
  ...["lockVersion", "names", "operations", "hidden", "description", "deprecated"],
];

/** Parts what an app lists into models and extensions, and reports the options and names that mean nothing. */
export function sortDeclarations(
  { app, declarations, options }: AppSchema,
  mistakes: Mistakes,
): { declared: ReadonlyMap<string, Declared>; extensions: readonly Extension[] } {
  const names = [app.tables, app.subtypes, app.documents].flatMap((each) => Object.keys(each ?? {}));
  const requireModel = (name: string) => {
    if (!names.includes(name)) {
      throw new Mistaken("there is no such model.", suggest(name, names, "Add it to the app's `tables`."));
    }
  };
  mistakes.check("defineApp", () => rejectUnknownOptions(app, APP_OPTIONS));
  mistakes.check("app.schema", () => rejectUnknownOptions(options, ["relay", "federation"]));
  for (const name of Object.keys(app.enums ?? {})) {
    mistakes.check(name, () => {
      requireModel(name);
      if (app.subtypes?.[name]) {
        throw new Mistaken("a subtype shares its base model's columns.", "List its enums under the base model.");
      }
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
    } else if ("typeDefs" in declaration) {
      extensions.push(declaration);
    } else {
      mistakes.check(declaration.model, () => {
        requireModel(declaration.model);
        if (declared.has(declaration.model)) {
          throw new Mistaken("it is declared twice.", "Merge the two `app.model` calls.");
        }
        if (!declaration.options) {
          throw new Mistaken("its function returns nothing.", "Put the object in parentheses: `(m) => ({ ... })`.");
        }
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
