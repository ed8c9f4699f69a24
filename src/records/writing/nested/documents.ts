import type { EmbedHop } from "../../../model/catalog.js";
import { groupBy } from "../../../model/lists.js";
import { parseArray } from "../../../model/values/arrays.js";
import type { ValueType } from "../../../model/values/value-type.js";
import { authorizeDrafts } from "../access/authorize.js";
import { finishDocuments } from "../outcome/finish.js";
import type { Nested } from "../state/draft.js";
import { type Draft, draftsIn } from "../state/draft.js";
import type { Write } from "../state/write.js";
import { creations } from "./targets.js";

/** Validates embedded documents as rows are validated, and gives their owners the JSON. It replaces what was there. */
export async function saveDocuments(
  write: Write,
  { column, many }: EmbedHop,
  nested: readonly Nested[],
): Promise<void> {
  const items = creations(nested);
  const drafts = draftsIn(items);
  await authorizeDrafts(write, drafts);
  await write.nesting.prepare(write, drafts);
  await finishDocuments(write, drafts);

  const byOwner = groupBy(items, ({ owner }) => owner);
  for (const { owner, change } of nested) {
    const documents = draftsIn(byOwner.get(owner) ?? []);
    const invalid = documents.find((draft) => !draft.canBeStored);
    const json = documents.map(toJson).join(",");
    if (invalid) owner.waitFor(column, invalid);
    else if (many && (change.disconnect.length === 0 || column.notNull)) owner.values.set(column, `[${json}]`);
    else owner.values.set(column, json || null);
  }
}

function toJson(draft: Draft): string {
  const entries = [...draft.model.table.columns.values()].flatMap((column) => {
    const text = draft.value(column);
    const isAbsent = text === undefined || (text === null && !draft.values.has(column));
    return isAbsent ? [] : `${JSON.stringify(column.sqlName)}:${valueJson(column.type, text)}`;
  });
  return `{${entries.join(",")}}`;
}

/** Numbers and JSON are copied as text, so that they keep every digit. */
function valueJson(type: ValueType, text: ReturnType<typeof parseArray>[number]): string {
  if (text === null) return "null";
  if (Array.isArray(text)) return `[${text.map((item) => valueJson(type.item ?? type, item)).join(",")}]`;
  if (type.item) return valueJson(type, parseArray(text, type.delimiter));
  if (type.family === "json" || type.family === "integer" || type.family === "float") return text;
  return JSON.stringify(type.enum ? text : type.decode(text));
}
