import type { Association, Link } from "../../../model/catalog.js";
import { baseOf, family } from "../../../model/hierarchy.js";
import { groupBy, itemAt } from "../../../model/lists.js";
import { routeAlong, unscoped } from "../../../model/route.js";
import { answerOf, loadFor } from "../../reading/load.js";
import type { Actor } from "../../request/actor.js";
import { isAmong, Stored, storedFetch, wholeRows } from "../state/stored.js";

export type JoinLink = Extract<Link, { heldBy: "join" }>;

export interface Ends {
  readonly owner: Stored;
  readonly target: Stored;
}

/** For each owner and target, the join rows that link them, locked. */
export async function joinRowsOf(
  actor: Actor,
  association: Association,
  link: JoinLink,
  pairs: readonly Ends[],
): Promise<Stored[][]> {
  const { target: join } = link.toJoin;
  const target = baseOf(link.toTarget.target);
  const toTarget = routeAlong({ ...unscoped(link.toTarget), target });
  const fetch = wholeRows(join);
  const targetAt = fetch.include({
    read: { kind: "list", route: toTarget, fetches: [storedFetch(target)] },
    types: new Set(family(join)),
  });
  const isWanted = new Map([[target, isAmong(pairs.map((pair) => pair.target))]]);
  const matches = new Map([[join, { kind: "some", association: toTarget, matches: isWanted } as const]]);
  const lock = join.table.kind === "table" ? "update" : undefined;
  const read = { kind: "list", route: routeAlong(link.toJoin), fetches: [fetch], matches, lock } as const;

  const owners = [...new Set(pairs.map(({ owner }) => owner))];
  const answers = await loadFor(actor, read, association.owner, owners, (owner, column) => owner.value(column));
  const byOwner = new Map(
    owners.map((owner, at) => {
      const ends = itemAt(answers, at).rows.flatMap((row) =>
        answerOf(row, targetAt).rows.map((end) => ({ row, id: Stored.from(end).id })),
      );
      return [owner, groupBy(ends, ({ id }) => id)];
    }),
  );
  return pairs.map(({ owner, target }) =>
    (byOwner.get(owner)?.get(target.id) ?? []).map(({ row }) => Stored.from(row)),
  );
}
