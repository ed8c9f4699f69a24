import { writtenType } from "../../drizzle/columns.js";
import type { Column, JoinHop, Model } from "../catalog.js";
import { columnNamed, columnsNamed, findColumn } from "../compile/build.js";
import { derivedColumn } from "../compile/columns.js";
import type { ForeignKey } from "../declare/associations.js";
import type { OneOrMany, Untyped } from "../declare/typing.js";
import { ancestry } from "../hierarchy.js";
import { camelize, underscore } from "../inflector.js";
import { itemAt, listOf } from "../lists.js";
import { Mistaken } from "../mistakes.js";
import { TEXT } from "../values/builtins.js";
import type { ValueType } from "../values/value-type.js";

export function givenForeignKey(holder: Model, key: ForeignKey<Untyped, string>): Column[] {
  if (typeof key === "string" || !("path" in key)) return columnsNamed(holder, key);
  const base = columnNamed(holder, key.column);
  if (base.type.family !== "json") {
    throw new Mistaken(`${holder.name}.${base.name} is not JSON, so it has no path.`, "Name a jsonb column.");
  }
  return [
    derivedColumn(holder.table, [base.name, ...key.path].join("."), TEXT, { kind: "json", base, path: key.path }),
  ];
}

/** The column that Rails would name after `stem`, such as `author_id`. */
export function conventionalColumn(holder: Model, stem: string, suffix: "Id" | "Type"): Column | undefined {
  return findColumn(holder.table, stem + suffix) ?? findColumn(holder.table, underscore(stem + suffix));
}

/** The words that a key to this model is named after: its name without its namespace, then those it extends. */
export function keyStems(model: Model): string[] {
  return ancestry(model).flatMap((each) =>
    [each.storedAs[0]?.split("::").at(-1) ?? each.name, each.name].map(camelize),
  );
}

/** The foreign key that convention gives: a column named after a stem, else the only reference to the other table. */
export function conventionalKey(holder: Model, other: Model, stems: readonly string[]): readonly Column[] | undefined {
  const references = holder.table.references.filter((reference) => reference.table === other.table.drizzle);
  const named = stems.map((stem) => conventionalColumn(holder, stem, "Id")).find(Boolean);
  if (!named) return references.length === 1 ? references[0]?.columns : undefined;
  const containing = references.filter((reference) => reference.columns.includes(named));
  return containing.sort((a, b) => a.columns.length - b.columns.length)[0]?.columns ?? [named];
}

/** The columns of `other` whose values a foreign key holds. */
export function referencedKey(
  holder: Model,
  foreignKey: readonly Column[],
  other: Model,
  given?: OneOrMany<string>,
): readonly Column[] {
  if (listOf(given).length > 0) return columnsNamed(other, given);
  const { table } = other;
  const reference = holder.table.references.find(
    ({ columns, table: to }) =>
      to === table.drizzle &&
      columns.length === foreignKey.length &&
      columns.every((each, at) => each === foreignKey[at]),
  );
  if (reference) {
    return reference.foreignColumns.flatMap((name) => table.columns.get(name) ?? []);
  }
  const id = foreignKey.length === 1 && table.primaryKey.length !== 1 ? findColumn(table, "id") : undefined;
  if (id) return [id];
  if (table.primaryKey.length > 0) return table.primaryKey;
  throw new Mistaken(`${other.name} has no primary key to refer to.`, "Name its key column in `primaryKey`.");
}

/** Text compares with integers and UUIDs too, since one polymorphic id column may hold them all. */
function canCompare(a: ValueType, b: ValueType): boolean {
  const families = [a.family, b.family];
  if (a.family === b.family) return a.sql === b.sql || !["opaque", "enum", "array"].includes(a.family);
  if (families.includes("text")) {
    return families.some((each) => each === "integer" || each === "uuid" || each === "enum");
  }
  return families.includes("integer") && families.includes("decimal");
}

interface KeyedModel {
  readonly model: Model;
  readonly key: readonly Column[];
}

function withType(model: Model, { name, declared, type }: Column): string {
  return `${model.name}.${name} (${declared ? writtenType(declared) : type.sql})`;
}

export function pairKeys(owner: KeyedModel, target: KeyedModel): JoinHop["pairs"] {
  const describe = ({ model, key }: KeyedModel) => `${model.name} (${key.map((column) => column.name).join(", ")})`;
  if (owner.key.length !== target.key.length) {
    throw new Mistaken(
      `the keys ${describe(owner)} and ${describe(target)} have different lengths.`,
      "List matching columns in `foreignKey` and `primaryKey`.",
    );
  }
  return owner.key.map((ownerKey, index) => {
    const targetKey = itemAt(target.key, index);
    if (canCompare(ownerKey.type, targetKey.type)) return { ownerKey, targetKey };
    throw new Mistaken(
      `${withType(owner.model, ownerKey)} cannot be compared with ${withType(target.model, targetKey)}.`,
      "Give both one type, or name other columns in `foreignKey` and `primaryKey`.",
    );
  });
}
