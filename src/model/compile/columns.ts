import type { ColumnDescription } from "../../drizzle/columns.js";
import { UNKNOWN_TYPE } from "../../drizzle/views.js";
import type { Column, Derivation, Table } from "../catalog.js";
import type { EnumValues } from "../declare/typing.js";
import { pascalize } from "../inflector.js";
import { getOrAdd } from "../lists.js";
import { Mistaken } from "../mistakes.js";
import { qualifiedName } from "../sql-names.js";
import { arrayOf } from "../values/arrays.js";
import { opaqueType, scalarType, TEXT } from "../values/builtins.js";
import { enumOf } from "../values/enums.js";
import type { ValueType } from "../values/value-type.js";

/** Columns of one Postgres enum share one type, and so one GraphQL enum. */
const postgresEnums = new WeakMap<object, ValueType>();

export function typeOf(column: ColumnDescription): ValueType {
  let type = itemTypeOf(column);
  if (column.codec.transforms) type = { ...type, custom: column.codec };
  for (let depth = 0; depth < column.dimensions; depth++) type = arrayOf(type);
  return type;
}

function itemTypeOf({ postgresEnum, sqlType }: ColumnDescription): ValueType {
  if (!postgresEnum) return sqlType === UNKNOWN_TYPE ? opaqueType(TEXT.sql) : typeNamed(sqlType);
  return getOrAdd(postgresEnums, postgresEnum, () => {
    const { enumName, schema, enumValues } = postgresEnum;
    const name = pascalize([schema, enumName].join("_").replace(/\W+/g, "_")).replace(/^(?![A-Z])/i, "Enum");
    const storage = { family: "enum", sql: qualifiedName(schema, enumName) } as const;
    return enumOf(
      storage,
      name,
      `the Postgres enum ${enumName}`,
      enumValues.map((label) => [label, label] as const),
    );
  });
}

function typeNamed(declared: string): ValueType {
  const item = /^(.*)\[\d*\]$/.exec(declared)?.[1];
  return item === undefined ? scalarType(declared) : arrayOf(typeNamed(item));
}

/** The type of a column that the app lists under `enums`. */
export function declaredEnum(storage: ValueType, model: string, column: string, values: EnumValues): ValueType {
  if (storage.item) return arrayOf(declaredEnum(storage.item, model, column, values));
  if (!["integer", "text", "enum"].includes(storage.family)) {
    throw new Mistaken(`a column of type ${storage.sql} cannot hold an enum.`, "Use a text or integer column.");
  }
  const entries = Object.entries(values).map(([key, value]) => {
    if (!Array.isArray(values)) return [key, String(value)] as const;
    return [String(value), storage.family === "integer" ? key : String(value)] as const;
  });
  if (entries.length === 0) throw new Mistaken("the enum has no values.", "List them, or remove it from `enums`.");
  if (storage.family === "integer" && entries.some(([, stored]) => !/^-?\d+$/.test(stored))) {
    throw new Mistaken("the column holds integers, and the enum's values are not.", "Give each key its number.");
  }
  return enumOf(storage, model + pascalize(column), `the enum ${model}.${column}`, entries);
}

/** Gives a table one more value per row, which is worked out from a column. */
export function derivedColumn(table: Table, name: string, type: ValueType, derived: Derivation): Column {
  const known = table.slots.find((slot) => slot.derived && slot.name === name);
  if (known) return known;
  const index = table.slots.length;
  const column = { name, sqlName: name, index, type, notNull: false, hasDefault: false, generated: false, derived };
  table.slots.push(column);
  return column;
}
