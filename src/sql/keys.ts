import type { Column, JoinHop } from "../model/catalog.js";
import { quoteName } from "../model/sql-names.js";
import type { ValueType } from "../model/values/value-type.js";
import { and, literal, or } from "./builder.js";
import { parsed } from "./parsed.js";
import { type Source, tableName } from "./source.js";

/** Tests that a hop links two rows. Its scopes play no part. */
export function linkSql(hop: JoinHop, owner: Source, target: Source): string {
  const holder = hop.holder === "owner" ? owner : target;
  const ways = hop.pairs.map(({ ownerKey, targetKey }) => {
    const [theirs, ours] = [target.ref(targetKey), owner.ref(ownerKey)];
    const equal = keysEqual(theirs, targetKey.type, ours, ownerKey.type);
    return hop.nullsMatch && !targetKey.notNull ? [equal, `(${theirs} is null and ${ours} is null)`] : [equal];
  });
  return and([...eachInSomeWay(ways), hop.type ? holdsType(holder, hop.type.column, hop.type.values) : "true"]);
}

/** Each column that is spelled out doubles the text. */
const MOST_SPELLED_OUT = 4;

/**
 * No index serves IS NOT DISTINCT FROM, and of several ORs only the first narrows an index scan. So the combinations
 * are spelled out, and each is one probe.
 */
function eachInSomeWay(ways: readonly (readonly string[])[]): string[] {
  const spelledOut = ways.filter((each) => each.length > 1).slice(0, MOST_SPELLED_OUT);
  const combinations = spelledOut.reduce<string[][]>(
    (earlier, each) => earlier.flatMap((tests) => each.map((test) => [...tests, test])),
    [[]],
  );
  return [...ways.filter((each) => !spelledOut.includes(each)).map(or), or(combinations.map(and))];
}

/** Where the types differ it is the owner's value that is converted, so that the target's index still serves. */
function keysEqual(target: string, targetType: ValueType, owner: string, ownerType: ValueType): string {
  if (ownerType.family === targetType.family) {
    return `${comparable(target, targetType)} = ${comparable(owner, ownerType)}`;
  }
  if (targetType.family === "text") return `${target} = ${owner}::text`;
  if (ownerType.family !== "text") return `${target} = ${owner}`;
  return `${target} = ${parsed(owner, targetType)}`;
}

export function comparable(sql: string, { comparedAs }: ValueType): string {
  return comparedAs ? `${sql}::${comparedAs}` : sql;
}

/** Tests that a type column holds one of the values. */
export function holdsType(source: Source, column: Column, values: readonly string[]): string {
  if (values.length === 0) return "false";
  const test = values.length === 1 ? `= ${values.map(literal)}` : `in (${values.map(literal).join(", ")})`;
  if (column.derived?.kind !== "lookup") return `${source.ref(column)} ${test}`;
  const { base, table, key, label } = column.derived;
  const keys = `select ${quoteName(key.sqlName)} from ${tableName(table)} where ${quoteName(label.sqlName)} ${test}`;
  return `${source.ref(base)} in (${keys})`;
}
