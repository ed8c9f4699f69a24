import type { Column, Condition, Field, Model } from "../catalog.js";
import { all, equals, isNull } from "../query.js";
import { badInput, type InputPath } from "../request-error.js";
import { authorOf } from "./passed-on.js";
import { type Author, entriesOf, findMember, isAssociation, readKeyValue, unknownMember } from "./reader.js";

/** The values of one unique key. A value that its column cannot hold is null, and so matches no row. */
export interface RowKey {
  /** One of the table's `uniqueKeys`, or of its `keysWithNulls` if each null is a value. A copy would not tell which. */
  readonly columns: readonly Column[];
  readonly values: readonly (string | null)[];
  readonly path: InputPath;
  /** The columns that a client gave, itself or through a resolver that passed its key on. */
  readonly fromClient: readonly Column[];
}

/** The unique keys by which clients may name a row. A look-up by a hidden or guarded column would reveal it. */
export function publicKeys(model: Model): (readonly Field[])[] {
  return model.table.uniqueKeys
    .map((columns) => columns.flatMap((column) => model.fields.get(column.name) ?? []))
    .filter((fields, index) => fields.length === model.table.uniqueKeys[index]?.length)
    .filter((fields) => fields.every((field) => !field.hidden && !field.read));
}

/** The primary key, if clients may name a row by it. */
export function publicPrimaryKey(model: Model): readonly Field[] | undefined {
  const { primaryKey } = model.table;
  return publicKeys(model).find(
    (key) => key.length === primaryKey.length && key.every(({ column }, at) => column === primaryKey[at]),
  );
}

export function readKey(author: Author, model: Model, key: unknown, path: InputPath): RowKey {
  const given = new Map<Column | undefined, string | null>();
  const fromClient: Column[] = [];
  const nulls: string[] = [];
  let isPossible = true;
  for (const [name, value] of entriesOf(key, path)) {
    const by = authorOf(author, key, name);
    const field = findMember(model, name, by);
    if (!field || isAssociation(field)) throw unknownMember(model, name, path);
    if (value === undefined || (value === null && field.column?.notNull)) throw emptyKey([...path, name]);
    if (by === "client" && field.read) throw badInput([...path, name], "a guarded field is no key. Give another.");
    if (by === "client" && field.column) fromClient.push(field.column);
    const text = value === null ? null : readKeyValue(by, field, value, [...path, name]);
    if (text === null) nulls.push(name);
    if (text === undefined) isPossible = false;
    given.set(field.column, text ?? null);
  }
  const isGiven = (each: readonly Column[]) => each.length === given.size && each.every((column) => given.has(column));
  const withNulls = nulls.length > 0 ? model.table.keysWithNulls.find(isGiven) : undefined;
  if (nulls[0] !== undefined && !withNulls) throw emptyKey([...path, nulls[0]]);
  const columns = withNulls && isPossible ? withNulls : model.table.uniqueKeys.find(isGiven);
  if (columns) return { columns, values: columns.map((column) => given.get(column) ?? null), path, fromClient };

  const keys =
    author === "client"
      ? publicKeys(model).map((fields) => fields.map((field) => field.publicName))
      : model.table.uniqueKeys.map((each) => each.map((column) => column.name));
  const choices = keys.map((names) => `{ ${names.join(", ")} }`).join(" or ");
  throw badInput(
    path,
    `this is not exactly one key of ${model.name}. ${choices ? `Give ${choices}.` : "It has none."}`,
  );
}

function emptyKey(path: InputPath): Error {
  return badInput(path, "a key cannot be empty. Give its value.");
}

/** Whether the nulls in a key were given, and do not stand for values that no row can have. */
export function holdsNulls({ table }: Model, { columns }: RowKey): boolean {
  return table.keysWithNulls.includes(columns);
}

/** Holds for the row that a key names. */
export function hasKey(model: Model, key: RowKey): Condition {
  return all(
    key.columns.map((column, at) => {
      const value = key.values[at] ?? null;
      return value === null && holdsNulls(model, key)
        ? isNull(column)
        : equals(column, value, [...key.path, column.name]);
    }),
  );
}
