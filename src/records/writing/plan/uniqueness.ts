import type { Column, Validation } from "../../../model/catalog.js";
import { getOrAdd } from "../../../model/lists.js";
import { ALWAYS } from "../../../model/query.js";
import { innermost } from "../../../model/values/arrays.js";
import { takenSql } from "../../../sql/write/checks.js";
import { guardSql } from "../../../sql/write/guards.js";
import type { Draft } from "../state/draft.js";
import { Surprise } from "../state/pipeline.js";
import type { Write } from "../state/write.js";
import { lockValues } from "../statements/locks.js";

/** The drafts whose value is taken, by a stored row or by an earlier draft. */
export async function checkUniqueness(
  write: Write,
  { uniqueness }: Validation,
  all: readonly Draft[],
): Promise<Draft[]> {
  if (!uniqueness) return [];
  const key = [...uniqueness.scope, uniqueness.column];
  // Any change may bring a row within the conditions.
  const matters = (column: Column) =>
    key.includes(column) || uniqueness.conditions !== ALWAYS || column === uniqueness.among.inheritanceColumn;
  const changing = all.filter((draft) => !draft.before || [...draft.changes().keys()].some(matters));
  // Postgres' unique indexes let NULLs repeat.
  const isEnforced = (draft: Draft) => uniqueness.indexed && key.every((column) => draft.value(column) !== null);
  const drafts = uniqueness.indexed ? changing : all;
  if (drafts.length === 0) return [];
  const unguarded = changing.filter((draft) => !isEnforced(draft));
  lockValues(write, uniqueness.among.table, key, unguarded);

  const families = new Map<Draft, string>();
  const familyOf = (draft: Draft) => {
    const parent = key.map((column) => draft.pending.get(column)).find(Boolean);
    return parent ? getOrAdd(families, parent, () => String(families.size)) : null;
  };
  const opaque = key.filter(({ type }) => innermost(type).family === "opaque");
  const unchecked = opaque.flatMap(({ name }) =>
    drafts.length === 1 ? drafts.map((draft) => draft.pathTo(name)) : [[name]],
  );
  const sql = { ...takenSql(write.actor.caller, uniqueness, drafts, familyOf), unchecked };
  if (write.pipeline.mayGuess) {
    write.pipeline.expect(guardSql(sql, 0), ({ rows }) => {
      if (rows[0]?.[0] !== null) throw new Surprise();
    });
    return [];
  }

  const { rows } = await write.pipeline.ask(sql);
  const doubts = new Map(rows.map(([place, repeats, rivals]) => [Number(place) - 1, { repeats, rivals }]));
  // By the time a draft is written, the rows of those before it have let go of their old values.
  const rewritten = new Set<string | undefined>();
  return drafts.filter((draft, at) => {
    rewritten.add(draft.before?.id);
    const { repeats, rivals } = doubts.get(at) ?? {};
    return (
      repeats === "t" ||
      JSON.parse(rivals ?? "[]").some((identity: unknown) => !rewritten.has(JSON.stringify(identity)))
    );
  });
}
