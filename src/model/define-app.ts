import { sql } from "drizzle-orm";
import type { App, AppOptions } from "./declare/app.js";
import type { AssociationDeclaration, Macro } from "./declare/associations.js";
import type { OwnerColumn } from "./declare/filters.js";
import type { Macros } from "./declare/model.js";
import type { AppTyping, DocumentColumns, EnumValues, Table, Untyped } from "./declare/typing.js";

type None = Record<never, never>;

/** Starts an app from its Drizzle tables. Models are declared on what it returns. */
export function defineApp<
  Tables extends Record<string, Table>,
  const Subtypes extends Record<string, string> = None,
  Documents extends Record<string, DocumentColumns> = None,
  const Enums extends Record<string, Record<string, EnumValues>> = None,
  Context = undefined,
>(
  options: AppOptions<Tables, Subtypes, Documents, Enums, Context>,
): App<AppTyping<Tables, Subtypes, Documents, Enums, Context>>;
export function defineApp(app: object): unknown {
  // The types only guide the author. From here on, declarations are data that `compileCatalog` checks.
  return {
    model: (model: string, declare: (m: typeof macros) => object) => ({ model, options: declare(macros) }),
    concern: (declare: (m: typeof macros) => unknown) => declare(macros),
    extend: (extension: object) => extension,
    seed: (seed: unknown) => seed,
    schema: (declarations: unknown, options = {}) => ({ app, declarations, options }),
  };
}

function macro(name: Macro) {
  return (first?: string | object, options: object = {}): AssociationDeclaration =>
    typeof first === "string"
      ? { macro: name, target: first, options }
      : { macro: name, target: undefined, options: first ?? {} };
}

function owner(ownerColumn: string): OwnerColumn {
  // Inside a `sql` fragment it travels as a parameter, which the statement replaces with the column.
  return { ownerColumn, getSQL: () => sql`${sql.param({ ownerColumn })}` };
}

const macros: Macros<Untyped, string> = {
  belongsTo: macro("belongsTo"),
  belongsToPolymorphic: macro("belongsToPolymorphic"),
  hasOne: macro("hasOne"),
  hasMany: macro("hasMany"),
  hasAndBelongsToMany: macro("hasAndBelongsToMany"),
  embedsOne: macro("embedsOne"),
  embedsMany: macro("embedsMany"),
  owner,
  scope: (argumentLike, build) => ({ argumentLike, build }),
  computed: (options) => options,
};
