import type { Association, Link } from "../../../model/catalog.js";
import { baseOf, family } from "../../../model/hierarchy.js";
import { groupBy, itemAt } from "../../../model/lists.js";
import { routeAlong, unscoped } from "../../../model/route.js";
import { answerOf, loadFor } from "../../reading/load.js";
import type { Actor } from "../../request/actor.js";
import { columnsToLoad } from "../state/columns.js";
import { isAmong, Stored } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { fetchColumns, lockOn } from "./look-up.js";

export type JoinLink = Extract<Link, { heldBy: "join" }>;

export interface Ends {
  readonly owner: Stored;
  readonly target: Stored;
}

/** For each owner and target, the join rows that link them, locked. */
export async function joinRowsOf(
  write: Write,
  actor: Actor,
  association: Association,
  link: JoinLink,
  pairs: readonly Ends[],
): Promise<Stored[][]> {
  const { target: join } = link.toJoin;
  const target = baseOf(link.toTarget.target);
  const toTarget = routeAlong({ ...unscoped(link.toTarget), target });
  const columns = columnsToLoad(write, join.table, "saving");
  const fetch = fetchColumns(join, columns);
  const targetAt = fetch.include({
    read: { kind: "list", route: toTarget, fetches: [fetchColumns(target, target.table.identity)] },
    types: new Set(family(join)),
  });
  const isWanted = new Map([[target, isAmong(pairs.map((pair) => pair.target))]]);
  const matches = new Map([[join, { kind: "some", association: toTarget, matches: isWanted } as const]]);
  const lock = lockOn(write, join.table, "update");
  const read = { kind: "list", route: routeAlong(link.toJoin), fetches: [fetch], matches, lock } as const;

  const owners = [...new Set(pairs.map(({ owner }) => owner))];
  const answers = await loadFor(actor, read, association.owner, owners, (owner, column) => owner.value(column));
  const byOwner = new Map(
    owners.map((owner, at) => {
      const ends = itemAt(answers, at).rows.flatMap((row) =>
        answerOf(row, targetAt).rows.map((end) => ({
          row,
          id: Stored.of(target, target.table.identity, end.cells, end.offset).id,
        })),
      );
      return [owner, groupBy(ends, ({ id }) => id)];
    }),
  );
  return pairs.map(({ owner, target }) =>
    (byOwner.get(owner)?.get(target.id) ?? []).map(({ row }) => Stored.of(join, columns, row.cells, row.offset)),
  );
}
