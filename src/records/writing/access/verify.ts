import type { Column, Condition, JoinHop, Model } from "../../../model/catalog.js";
import { baseOf } from "../../../model/hierarchy.js";
import { isUnique } from "../../../model/hops.js";
import { groupBy } from "../../../model/lists.js";
import { ALWAYS, not, partsOf } from "../../../model/query.js";
import { RequestError } from "../../../model/request-error.js";
import type { Actor } from "../../request/actor.js";
import { columnsToLoad } from "../state/columns.js";
import { hasMoved } from "../state/links.js";
import { isExactly, rowsIn, Stored } from "../state/stored.js";
import type { Check, Write } from "../state/write.js";
import { routeToSelf, storedVia } from "../statements/look-up.js";

export function denied({ request, caller }: Actor, problem: string): RequestError {
  const isKnown = request.catalog.app.authenticated?.(caller.context) ?? true;
  // An async function says nothing in time, but its rejection must not end the process.
  Promise.resolve(isKnown).catch(request.onError);
  return new RequestError(isKnown ? "FORBIDDEN" : "UNAUTHENTICATED", `${problem}${isKnown ? "" : " Sign in first."}`);
}

/** Throws unless each row meets its rule or has been deleted. It takes one statement for each rule. */
export async function verify(write: Write, checks: readonly Check[]): Promise<void> {
  const open = checks.filter(({ condition }) => condition !== ALWAYS);
  for (const [model, ofModel] of groupBy(open, ({ row }) => baseOf(row.model))) {
    for (const [condition, group] of groupBy(ofModel, (check) => check.condition)) {
      const failed = await firstFailing(write, model, condition, group, ofModel);
      if (failed) throw denied(write.actor, `The caller may not ${failed.deed}.`);
    }
  }
}

/**
 * Under "members may add members", a stranger's new membership would meet the rule by being there. So a rule that leads
 * back to the links just made in its own table must hold without them, as well as with them. Links to a new parent do
 * count, so a founder can be the first member.
 */
async function firstFailing(
  write: Write,
  model: Model,
  condition: Condition,
  checks: readonly Check[],
  peers: readonly Check[],
): Promise<Check | undefined> {
  const { system, created } = write;
  const route = routeToSelf(model);
  // A row that has left a view can be found neither to meet its rule nor to break it, and must not pass for that.
  const mustBeThere = ({ row }: Check) => model.table.primaryKey.length > 0 && !write.journal.isDeleted(row);
  const failing = async (actor: Actor) => {
    for (const [isSought, group] of groupBy(checks, mustBeThere)) {
      const where = isSought ? condition : not(condition);
      const expects = () => (isSought ? Stored.guess(model, [], []) : undefined);
      const found = await storedVia(write, actor, route, model, rowsIn(group), { where, extent: "links", expects });
      const failed = group.find((_, at) => Boolean(found[at]?.length) !== isSought);
      if (failed) return failed;
    }
    return undefined;
  };

  const links = columnsToLoad(write, model.table, "links");
  const linking = peers.filter(
    ({ draft, row }) => draft && (!draft.before || links.some((each) => draft.before?.peek(each) !== row.peek(each))),
  );
  if (linking.length === 0 || !looksBeyondRow(condition)) return failing(system);
  await write.confirmed(linking.map(({ draft, row }) => draft?.before ?? row));

  let leadsBack = false;
  const counts = (hop: JoinHop) => {
    if (hop.holder === "owner" || hop.target.table !== model.table || hop === route.paths[0]?.hops[0]) return ALWAYS;
    const linked = linking.flatMap(({ draft, row }) => (draft && hasMoved(hop, draft.before, row) ? row : []));
    const joining = withoutChildrenOf(created, hop, linked);
    leadsBack ||= joining.length > 0;
    return not(isExactly(joining));
  };
  const failed = await failing({ ...system, caller: { ...system.caller, counts } });
  return failed ?? (leadsBack ? failing(system) : undefined);
}

/** The rows that a hop does not lead to from any of these parents. */
function withoutChildrenOf(parents: readonly Stored[], { pairs }: JoinHop, rows: readonly Stored[]): Stored[] {
  const [referenced, held] = [pairs.map(({ ownerKey }) => ownerKey), pairs.map(({ targetKey }) => targetKey)];
  const keyOf = (row: Stored, columns: readonly Column[]) => JSON.stringify(columns.map((column) => row.value(column)));
  const owners = parents.filter(({ model }) => isUnique(model.table, referenced));
  const keys = new Set(owners.map((owner) => keyOf(owner, referenced)));
  return rows.filter((row) => !keys.has(keyOf(row, held)));
}

export function looksBeyondRow(condition: Condition): boolean {
  return partsOf(condition).some((part) => "association" in part || part.kind === "sql" || part.kind === "deferred");
}
