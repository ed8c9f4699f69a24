import { baseOf } from "../../model/hierarchy.js";
import { groupBy, itemAt } from "../../model/lists.js";
import { highestSql } from "../../sql/write/checks.js";
import type { Draft } from "./draft.js";
import { lockValues } from "./locks.js";
import type { Write } from "./write.js";

/** Numbers new rows within their scope. The lock keeps the next request from reading the same highest number. */
export async function assignSequences(write: Write, drafts: readonly Draft[]): Promise<void> {
  const wanted = drafts.flatMap((draft) =>
    draft.model.lifecycle.sequences.flatMap((sequence) =>
      draft.values.get(sequence.column) ? [] : { draft, sequence },
    ),
  );
  for (const [{ column, scope, start }, group] of groupBy(wanted, ({ sequence }) => sequence)) {
    const scopes = groupBy(
      group.map(({ draft }) => draft),
      (draft) => JSON.stringify(scope.map((each) => draft.value(each) ?? null)),
    );
    const firsts = [...scopes.values()].map((members) => itemAt(members, 0));
    const model = baseOf(itemAt(firsts, 0).model);
    await lockValues(write, model.table, scope, firsts);
    const { rows } = await write.send(highestSql(model, column, scope, firsts));
    for (const [at, members] of [...scopes.values()].entries()) {
      const highest = rows[at]?.[0];
      let next = highest && BigInt(highest) >= start ? BigInt(highest) + 1n : BigInt(start);
      for (const draft of members) draft.values.set(column, String(next++));
    }
  }
}
