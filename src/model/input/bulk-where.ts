import type { Condition, Model } from "../catalog.js";
import { isUnique } from "../hops.js";
import { ALWAYS, partsOf } from "../query.js";
import { badInput } from "../request-error.js";
import { holdsPassedOn } from "./passed-on.js";
import type { Author } from "./reader.js";
import { readWhere, requireCondition } from "./where.js";

/** A part of a client's filter that GraphQL has dropped, because its variable is unset. */
export interface Gap {
  readonly variable: string;
  /** Whose rows the filter is about. Undefined for one that may suit any, such as a column's operators. */
  readonly model: Model | undefined;
}

/** Reads the `where` of a bulk write. A condition that fell away unnoticed would widen it, so none may. */
export function readBulkWhere(author: Author, model: Model, where: unknown, gaps: readonly Gap[]): Condition {
  const open = gaps.length > 0 && author === "server" && namesOneRow(model, where) ? [] : gaps;
  const refuseGapsIn = (models: readonly Model[]) => {
    const gap = open.find((each) => models.some(({ table }) => !each.model || each.model.table === table));
    if (!gap) return;
    throw badInput(["where"], `the variable $${gap.variable} is unset. Give it a value, or leave its condition out.`);
  };
  refuseGapsIn([model]);
  const condition = readWhere({ author, bulk: true }, model, where, ["where"]);
  refuseGapsIn(partsOf(condition).flatMap((part) => ("matches" in part ? [...part.matches.keys()] : [])));
  if (author === "client" || (condition === ALWAYS && holdsPassedOn(where))) requireCondition(condition, ["where"]);
  return condition;
}

/** Whether a filter of the resolver's own gives a whole unique key, so that no lost condition can lead it to other rows. */
function namesOneRow({ table }: Model, where: unknown): boolean {
  const fixed = Object.entries(Object(where)).flatMap(([name, filter]) =>
    Object(filter).eq === undefined ? [] : (table.columns.get(name) ?? []),
  );
  return isUnique(table, fixed) && !holdsPassedOn(where);
}
