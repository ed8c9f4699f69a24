import type { AppOptions, AppSchema, Extension, SchemaOptions } from "../declare/app.js";
import type { ModelDeclaration } from "../declare/model.js";
import { Mistaken, type Mistakes, suggest } from "../mistakes.js";
import * as shapes from "../shapes/app.js";
import { model as modelShape } from "../shapes/model.js";
import { checkShape, isRecord } from "../shapes/shape.js";
import type { Declared } from "./build.js";

/** What an app declares, without the parts that have the wrong shape. */
export interface Declarations {
  readonly app: AppOptions;
  readonly options: SchemaOptions;
  readonly declared: ReadonlyMap<string, Declared>;
  readonly extensions: readonly Extension[];
}

/** Checks the shape of every declaration, and parts what an app lists into models and extensions. */
export function readDeclarations(schema: AppSchema, mistakes: Mistakes): Declarations {
  const app = checkShape(shapes.app, schema.app, "defineApp", mistakes);
  const options = checkShape(shapes.schemaOptions, schema.options, "app.schema", mistakes) ?? {};
  const isList = typeof schema.declarations === "object" && Symbol.iterator in Object(schema.declarations);
  if (!isList) {
    const remedy = "Write `app.schema([User, Post])`.";
    mistakes.add({ subject: "app.schema", cause: "it takes a list of models and extensions.", remedy });
  }
  if (!app?.tables || !isList) throw mistakes.toError();

  const names = new Set([app.tables, app.subtypes, app.documents].flatMap((each) => Object.keys(each ?? {})));
  const requireModel = (name: string) => {
    if (names.has(name)) return;
    throw new Mistaken("there is no such model.", suggest(name, names, "Add it to the app's `tables`."));
  };
  for (const name of Object.keys(app.enums ?? {})) {
    mistakes.check(name, () => {
      requireModel(name);
      if (app.subtypes?.[name]) {
        throw new Mistaken("a subtype shares its base model's columns.", "List its enums under the base model.");
      }
    });
  }

  const declared = new Map<string, Declared>();
  const extensions: Extension[] = [];
  for (const [index, item] of [...schema.declarations].entries()) {
    if (isExtension(item)) {
      extensions.push(checkShape(shapes.extension, item, "app.extend", mistakes) ?? item);
    } else if (isModel(item)) {
      mistakes.check(item.model, () => {
        requireModel(item.model);
        if (declared.has(item.model)) throw new Mistaken("it is declared twice.", "Merge the two `app.model` calls.");
        if (!item.options) {
          throw new Mistaken("its function returns nothing.", "Put the object in parentheses: `(m) => ({ ... })`.");
        }
        declared.set(item.model, checkShape(modelShape, item.options, item.model, mistakes) ?? {});
      });
    } else {
      const cause = `item ${index + 1} is no model or extension.`;
      mistakes.add({ subject: "app.schema", cause, remedy: "Check its import." });
    }
  }
  // Models are built on the app's options, so a mistake there would be followed by many that are none.
  if (mistakes.hasAnyIn("defineApp")) throw mistakes.toError();
  return { app, options, declared, extensions };
}

function isExtension(item: unknown): item is Extension {
  return isRecord(item) && ("typeDefs" in item || "resolvers" in item);
}

function isModel(item: unknown): item is ModelDeclaration {
  return isRecord(item) && typeof item.model === "string";
}
