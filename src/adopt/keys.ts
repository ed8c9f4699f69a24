import type { ModelDraft } from "./draft.js";
import { lowerFirst } from "./names.js";
import type { Code, CodeObject } from "./source/code.js";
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

/** The key options of the `belongsTo` called `name`. */
export function parentKeyOptions(keys: KeyPair, name: string): CodeObject {
  return keyOptions(keys, `${name}Id`);
}

/** The key options of a `hasMany` or `hasOne`. A model that is stored under another name has two conventional keys. */
export function childKeyOptions(keys: KeyPair): CodeObject {
  const { name, settings } = keys.parent;
  return keyOptions(keys, settings.storedAs === undefined ? `${lowerFirst(name)}Id` : undefined);
}

/** `foreignKey` and `primaryKey`, less those that both a foreign key and the conventional name imply. */
function keyOptions(keys: KeyPair, conventional: string | undefined): CodeObject {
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
