import type { Column } from "../../../model/catalog.js";
import type { Target } from "../../../model/input/change.js";
import { holdsNulls } from "../../../model/input/key.js";
import { groupBy, itemAt } from "../../../model/lists.js";
import { innermost } from "../../../model/values/arrays.js";
import { isStandIn } from "../../../model/values/computed-values.js";
import { type Candidate, firstEqualSql } from "../../../sql/write/checks.js";
import type { Write } from "../state/write.js";

/** The targets in groups that have one key. Only Postgres knows whether two spellings are one, so in doubt it is asked. */
export async function byEqualKeys<T extends Target>(write: Write, targets: readonly T[]): Promise<T[][]> {
  const spellings = [...groupBy(targets, (target) => keyText(target, (text) => text)).values()];
  const plain = spellings.filter((group) => !itemAt(group, 0).key?.values.some(isStandIn));
  const lookalikes = groupBy(plain, (group) => keyText(itemAt(group, 0), loosely));
  const doubtful = [...lookalikes.values()].filter((groups) => groups.length > 1).flat();
  const firstOf = new Map<T[], T[]>();
  for (const groups of groupBy(doubtful, (group) => keyText(itemAt(group, 0), () => "")).values()) {
    const samples = groups.map((group) => itemAt(group, 0));
    const { model, key } = itemAt(samples, 0);
    const { rows } = await write.pipeline.ask(firstEqualSql(model.table, key?.columns ?? [], samples.map(valuesOf)));
    for (const [at, group] of groups.entries()) firstOf.set(group, itemAt(groups, Number(rows[at]?.[0]) - 1));
  }
  return [...groupBy(spellings, (group) => firstOf.get(group) ?? group).values()].map((groups) => groups.flat());
}

function valuesOf({ key }: Target): Candidate {
  return { value: (column) => key?.values[key.columns.indexOf(column)] };
}

function keyText({ key, model }: Target, spell: (text: string, column: Column) => string): string {
  return JSON.stringify([
    key?.columns.map(({ index }) => index),
    key && holdsNulls(model, key),
    key?.values.map((value, at) => (value === null ? null : spell(value, itemAt(key.columns, at)))),
  ]);
}

/** Drops what a type or a collation may overlook: case, accents, punctuation, spaces and zeros that lead. */
function loosely(text: string, { type }: Column): string {
  const { family } = innermost(type);
  if (family === "opaque" || family === "json") return "";
  if (family === "decimal" || family === "float") return String(Number(text));
  if (family !== "text") return text;
  const folded = text.normalize("NFKD").toLowerCase().toUpperCase();
  return folded.replace(/[^\p{L}\p{N}]/gu, "").replace(/(?<!\d)0+/g, "");
}
