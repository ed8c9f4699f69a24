import type { Text } from "../../../db/database.js";
import type { Model } from "../../../model/catalog.js";
import { isStandIn } from "../../../model/values/computed-values.js";
import { workedOutSql } from "../../../sql/write/checks.js";
import type { Draft } from "../state/draft.js";
import type { Write } from "../state/write.js";

/** A statement has at most 1,664 columns. */
const PER_STATEMENT = 1_000;

export function hasCustomTypes({ table }: Model): boolean {
  return table.slots.some(({ type }) => type.custom);
}

/** Has Postgres work out the values that a custom type has given as SQL. */
export async function workOutValues(write: Write, drafts: readonly Draft[]): Promise<void> {
  const texts = await workedOut(
    write,
    drafts.flatMap(({ values }) => [...values.values()]),
  );
  for (const { values } of texts.size > 0 ? drafts : []) {
    for (const [column, text] of values) if (isStandIn(text)) values.set(column, texts.get(text) ?? null);
  }
}

/** By stand-in, what it comes to. */
export async function workedOut({ pipeline }: Write, texts: readonly Text[]): Promise<Map<string, Text>> {
  const standIns = [...new Set(texts.filter(isStandIn))];
  const results = new Map<string, Text>();
  for (let start = 0; start < standIns.length; start += PER_STATEMENT) {
    const batch = standIns.slice(start, start + PER_STATEMENT);
    const {
      rows: [row],
    } = await pipeline.ask({ ...workedOutSql(batch), reusable: batch.length === 1 });
    for (const [at, each] of batch.entries()) results.set(each, row?.[at] ?? null);
  }
  return results;
}
