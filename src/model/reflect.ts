import { compileCatalog } from "./compile.js";
import type { AppSchema } from "./declare/app.js";
import type { Macro } from "./declare/associations.js";

/** What `reflect` tells of an association. */
export interface AssociationInfo {
  readonly macro: Macro;
  readonly many: boolean;
  /** The models it can lead to: for a polymorphic one, its members. */
  readonly targets: readonly string[];
  readonly polymorphic: boolean;
  readonly through: readonly string[];
  /** Whether it takes nested writes. */
  readonly writable: boolean;
}

/** What `reflect` tells of a model. */
export interface ModelInfo {
  readonly table: string;
  readonly columns: readonly string[];
  readonly primaryKey: readonly string[];
  /** The model it extends. */
  readonly parent: string | undefined;
  readonly subtypes: readonly string[];
  readonly associations: Readonly<Record<string, AssociationInfo>>;
}

/** Describes every model, such as which models can be a polymorphic parent. It needs no database. */
export function reflect(schema: AppSchema): Readonly<Record<string, ModelInfo>> {
  const names = (items: readonly { name: string }[]) => items.map((item) => item.name);
  return mapValues(compileCatalog(schema).models, (model) => ({
    table: model.table.name,
    columns: [...model.table.columns.keys()],
    primaryKey: names(model.table.primaryKey),
    parent: model.parent?.name,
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
