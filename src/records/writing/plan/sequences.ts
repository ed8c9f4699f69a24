import type { Lifecycle } from "../../../model/catalog.js";
import { baseOf } from "../../../model/hierarchy.js";
import { heldColumns, parentLinks } from "../../../model/hops.js";
import { groupBy, itemAt } from "../../../model/lists.js";
import { routeAlong, unscoped } from "../../../model/route.js";
import { highestSql } from "../../../sql/write/checks.js";
import { type Draft, draftsIn } from "../state/draft.js";
import { mayPoint } from "../state/links.js";
import type { Write } from "../state/write.js";
import { inLockOrder, lockValues } from "../statements/locks.js";
import { storedVia } from "../statements/look-up.js";

type Sequence = Lifecycle["sequences"][number];

/** Numbers the rows that enter a scope. The lock keeps the next request from reading the same highest number. */
export async function assignSequences(write: Write, drafts: readonly Draft[]): Promise<void> {
  const entering = drafts.flatMap((draft) =>
    draft.model.lifecycle.sequences.flatMap((sequence) => (enters(draft, sequence) ? { draft, sequence } : [])),
  );
  for (const [sequence, group] of groupBy(entering, (each) => each.sequence)) {
    const { column, scope, start } = sequence;
    const scopeOf = ({ draft }: { draft: Draft }) => JSON.stringify(scope.map((each) => draft.value(each) ?? null));
    const scopes = [...groupBy(group, scopeOf).values()].map(draftsIn);
    const firsts = scopes.map((members) => itemAt(members, 0));
    const model = baseOf(itemAt(firsts, 0).model);
    await lockParents(write, sequence, firsts);
    lockValues(write, model.table, scope, firsts);
    const { rows } = await write.pipeline.ask(highestSql(model, column, scope, firsts));

    for (const [at, members] of scopes.entries()) {
      let highest = BigInt(start) - 1n;
      for (const used of [rows[at]?.[0], ...members.map(({ values }) => values.get(column))]) {
        if (used && BigInt(used) > highest) highest = BigInt(used);
      }
      for (const { values } of members) if (!values.get(column)) values.set(column, String(++highest));
    }
  }
}

function enters(draft: Draft, { scope }: Sequence): boolean {
  return !draft.before || scope.some((column) => draft.changes().has(column));
}

/** An update of the parent holds its row and then numbers its children. A child that will update it keeps that order. */
async function lockParents(write: Write, { scope }: Sequence, drafts: readonly Draft[]): Promise<void> {
  const { model } = itemAt(drafts, 0);
  for (const { association, hops } of parentLinks(model)) {
    for (const hop of association.touch || association.counters.size > 0 ? hops : []) {
      if (!heldColumns(hop).some((column) => scope.includes(column))) continue;
      const children = inLockOrder(drafts, hop, (draft) => draft).filter((draft) => mayPoint(hop, draft));
      await storedVia(write, write.system, routeAlong(unscoped(hop)), model, children, {
        lock: "no key update",
        extent: "links",
      });
    }
  }
}
