import type { Association, Column, Model, Table } from "../catalog.js";
import type { AppOptions } from "../declare/app.js";
import type { ModelOptions } from "../declare/model.js";
import type { ModelSource as DrizzleTable, OneOrMany, Untyped } from "../declare/typing.js";
import type { Inflector } from "../inflector.js";
import { listOf } from "../lists.js";
import { type Mistake, Mistaken, type Mistakes, suggest } from "../mistakes.js";

export type Declared = ModelOptions<Untyped, string>;

/** The state that the steps of compiling share. */
export interface Build {
  readonly app: AppOptions;
  readonly inflector: Inflector;
  readonly mistakes: Mistakes;
  readonly warnings: Mistake[];
  /** Parents come before their subtypes. */
  readonly models: Map<string, Model>;
  readonly tables: Map<DrizzleTable, Table>;
  /** What a model declares itself, without what it inherits. */
  declared(model: Pick<Model, "name">): Declared;
  /** Runs once every model has its members, for work that reads a `where` or an `orderBy`. */
  later(subject: string, work: () => void): void;
}

/** Each once, though subtypes inherit them. */
export function everyAssociation(build: Build): Set<Association> {
  return new Set([...build.models.values()].flatMap((model) => [...model.associations.values()]));
}

export function modelNamed(build: Build, name: string | undefined): Model {
  const model = build.models.get(name ?? "");
  if (model) return model;
  const remedy = suggest(build.inflector.singular(name ?? ""), build.models.keys(), "Add it to the app's `tables`.");
  throw new Mistaken(`there is no model named "${name}".`, remedy);
}

/** The column with this property name or, failing that, this SQL name. */
export function findColumn(table: Table, name: string): Column | undefined {
  return table.columns.get(name) ?? [...table.columns.values()].find((column) => column.sqlName === name);
}

export function columnNamed(model: Pick<Model, "name" | "table">, name: string): Column {
  const column = findColumn(model.table, name);
  if (column) return column;
  const remedy = suggest(name, model.table.columns.keys(), "Add it to the Drizzle table.");
  throw new Mistaken(`${model.name} has no column "${name}".`, remedy);
}

export function columnsNamed(model: Pick<Model, "name" | "table">, names: OneOrMany<string> | undefined): Column[] {
  return listOf(names).map((name) => columnNamed(model, name));
}
