import type { DatabaseError, Diagnostics } from "../../../db/errors.js";
import type { Column } from "../../../model/catalog.js";
import { heldColumns, parentLinks } from "../../../model/hops.js";
import { itemAt } from "../../../model/lists.js";
import { badInput } from "../../../model/request-error.js";
import { innermost } from "../../../model/values/arrays.js";
import { castSql, checkedColumnsSql, domainColumnsSql } from "../../../sql/write/catalog.js";
import type { Draft } from "../state/draft.js";
import { reject } from "../state/issues.js";
import { Surprise } from "../state/pipeline.js";
import type { Write } from "../state/write.js";
import { failureFor, isBadRow } from "./constraints.js";
import { atomically } from "./savepoint.js";

/** Finding each row that the database refuses takes statements, so the search ends here. */
const MOST_ISSUES = 100;

/** What a statement did with several rows cannot be told apart, so they must be stored in smaller batches. */
export class UnmatchedRows extends Error {}

/**
 * Postgres does not say which row broke a constraint. So halve the batch until each one that does stands alone. That
 * takes savepoints, which a write spares itself for as long as it may guess that nothing will go wrong.
 */
export async function storeOrBlame(
  write: Write,
  drafts: readonly Draft[],
  store: (batch: readonly Draft[]) => Promise<void>,
): Promise<void> {
  try {
    await (write.pipeline.mayGuess ? store(drafts) : atomically(write, () => store(drafts)));
  } catch (error) {
    if (!(isBadRow(error) || error instanceof UnmatchedRows)) throw error;
    if (write.pipeline.mayGuess) throw new Surprise();
    // The fault may be that of an earlier statement.
    await write.pipeline.confirm();
    for (const draft of drafts) draft.after = undefined;
    if (drafts.length === 1 && isBadRow(error)) return rejectRow(write, itemAt(drafts, 0), error);
    const half = Math.ceil(drafts.length / 2);
    await storeOrBlame(write, drafts.slice(0, half), store);
    if (write.issueCount < MOST_ISSUES) await storeOrBlame(write, drafts.slice(half), store);
    else for (const draft of drafts.slice(half)) draft.isInvalid = true;
  }
}

async function rejectRow(write: Write, draft: Draft, { diagnostics }: DatabaseError): Promise<void> {
  const failed = failureFor(diagnostics.code);
  if (!failed) {
    const suspects = [...draft.change.values.keys()].filter(({ type }) =>
      ["opaque", "decimal"].includes(innermost(type).family),
    );
    throw badInput(
      draft.pathTo(suspects.length === 1 ? suspects[0]?.name : undefined),
      "a value does not fit its column. Check its form and range.",
    );
  }
  // An error of a domain names no table.
  const faults = diagnostics.table === undefined ? await faultsOfDomains(write, draft) : [];
  if (faults.length === 0) faults.push([await columnAtFault(write, draft, diagnostics), diagnostics.code]);
  for (const [column, code] of faults) {
    const parent = parentLinks(draft.model).find(({ hops }) =>
      hops.some((hop) => column && heldColumns(hop).includes(column)),
    );
    if (parent && (code === "23502" || code === "23503")) reject(write, draft, parent.association.name, "required");
    else reject(write, draft, column?.name, failureFor(code) ?? failed);
  }
}

type Fault = [column: Column | undefined, code: string];

/** Has Postgres try each value that goes to a column of a domain. */
async function faultsOfDomains(write: Write, { model: { table }, values }: Draft): Promise<Fault[]> {
  const types = new Map((await write.pipeline.ask(domainColumnsSql(table))).rows.map(([name, type]) => [name, type]));
  const faults: Fault[] = [];
  for (const [column, value] of values) {
    const type = types.get(column.sqlName);
    if (!type) continue;
    await atomically(write, () => write.pipeline.ask(castSql(value, type))).catch((error) => {
      if (!isBadRow(error)) throw error;
      faults.push([column, error.diagnostics.code]);
    });
  }
  return faults;
}

async function columnAtFault(
  write: Write,
  { model, change }: Draft,
  { code, column, detail, constraint }: Diagnostics,
): Promise<Column | undefined> {
  const columns = [...model.table.columns.values()];
  if (column !== undefined) return columns.find(({ sqlName }) => sqlName === column);
  if (code === "22001") {
    const arrays = [...change.values.keys()].filter(({ type }) => innermost(type).maxLength);
    return arrays.length === 1 ? arrays[0] : undefined;
  }
  if (code === "23514") {
    const { rows } = await write.pipeline.ask(checkedColumnsSql(model.table, constraint ?? ""));
    return rows.length === 1 ? columns.find(({ sqlName }) => sqlName === rows[0]?.[0]) : undefined;
  }
  // Postgres lists the columns of a key as `(a, lower(b))=(…)`.
  const words = /\((.*?)\)=\(/s.exec(detail ?? "")?.[1]?.match(/"(?:[^"]|"")+"|(?<!::)\b\w+\b(?!\()/g) ?? [];
  const names = words.map((word) => word.replace(/^"|"$/g, "").replaceAll('""', '"'));
  const key = names.flatMap((name) => columns.find(({ sqlName }) => sqlName === name) ?? []);
  const given = key.filter((each) => change.values.has(each));
  return given.findLast((each) => !model.fields.get(each.name)?.isId) ?? given.at(-1) ?? key.at(-1);
}
