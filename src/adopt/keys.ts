import type { ModelDraft } from "./draft.js";
import type { Code } from "./source/code.js";
import { type ColumnInfo, sameItems, type TableInfo } from "./structure.js";

/** The columns that join the table that holds a foreign key to the model that it points at. */
export interface KeyPair {
  readonly holder: TableInfo;
  readonly foreignKey: readonly ColumnInfo[];
  readonly parent: ModelDraft;
  readonly primaryKey: readonly ColumnInfo[];
}

/** A column's property name, or a list of them for a composite key. */
export function keyCode(columns: readonly ColumnInfo[]): Code {
  const [only, ...others] = columns;
  return only && others.length === 0 ? only.property : columns.map((column) => column.property);
}

/** The `foreignKey` and `primaryKey` options, less those that both a foreign key and the conventional name imply. */
export function keyOptions(keys: KeyPair, conventional: string): { foreignKey?: Code; primaryKey?: Code } {
  const { holder, foreignKey, parent, primaryKey } = keys;
  const references = holder.foreignKeys.filter(({ target }) => target === parent.table);
  const plainKey =
    keyCode(foreignKey) === conventional && references.every(({ columns }) => sameItems(columns, foreignKey));
  const plainTarget =
    parent.base.settings.primaryKey === undefined &&
    sameItems(primaryKey, parent.table.primaryKey) &&
    references.every(({ targetColumns }) => sameItems(targetColumns, primaryKey));
  return {
    foreignKey: plainKey ? undefined : keyCode(foreignKey),
    primaryKey: plainTarget ? undefined : keyCode(primaryKey),
  };
}
