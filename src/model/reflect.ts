import { compileCatalog } from "./compile.js";
import type { AppSchema } from "./declare/app.js";
import type { Macro } from "./declare/associations.js";

/** What `reflect` tells of an association. */
export interface AssociationInfo {
  /** The method of `m` that declared it. */
  readonly macro: Macro;
  /** Whether it is a list. */
  readonly many: boolean;
  /** The models it can lead to: for a polymorphic one, its members. */
  readonly targets: readonly string[];
  /** Whether its type is a union. */
  readonly polymorphic: boolean;
  /** The associations that it goes through, one for each route. */
  readonly through: readonly string[];
  /** Whether it takes nested writes. */
  readonly writable: boolean;
}

/** What `reflect` tells of a model. */
export interface ModelInfo {
  /** Its table's name. */
  readonly table: string;
  /** The property names of its columns. */
  readonly columns: readonly string[];
  /** The columns of its key. It is empty for a model that has none. */
  readonly primaryKey: readonly string[];
  /** The model it extends. */
  readonly supertype: string | undefined;
  /** The models that extend it. */
  readonly subtypes: readonly string[];
  /** Its associations by name, inherited ones included. */
  readonly associations: Readonly<Record<string, AssociationInfo>>;
}

/** Describes every model, such as which models can be a polymorphic parent. It needs no database. */
export function reflect(schema: AppSchema): Readonly<Record<string, ModelInfo>> {
  const names = (items: readonly { name: string }[]) => items.map((item) => item.name);
  return mapValues(compileCatalog(schema).models, (model) => ({
    table: model.table.name,
    columns: [...model.table.columns.keys()],
    primaryKey: names(model.table.primaryKey),
    supertype: model.parent?.name,
    subtypes: names(model.subtypes),
    associations: mapValues(model.associations, ({ declaredAs, many, targets, union, link }) => ({
      macro: declaredAs.macro,
      many,
      targets: names(targets),
      polymorphic: union !== undefined,
      through: declaredAs.through,
      writable: link !== undefined,
    })),
  }));
}

function mapValues<From, To>(map: ReadonlyMap<string, From>, convert: (value: From) => To): Record<string, To> {
  return Object.fromEntries([...map].map(([name, value]) => [name, convert(value)]));
}
