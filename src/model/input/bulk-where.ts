import type { Model } from "../catalog.js";
import { type Condition, partsOf } from "../query.js";
import { badInput } from "../request-error.js";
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
  const refuseGapsIn = (models: readonly Model[]) => {
    const gap = gaps.find((each) => models.some(({ table }) => !each.model || each.model.table === table));
    if (!gap) return;
    throw badInput(["where"], `the variable $${gap.variable} is unset. Give it a value, or leave its condition out.`);
  };
  refuseGapsIn([model]);
  const condition = readWhere({ author, bulk: true }, model, where, ["where"]);
  refuseGapsIn(partsOf(condition).flatMap((part) => ("matches" in part ? [...part.matches.keys()] : [])));
  if (author === "client") requireCondition(condition, ["where"]);
  return condition;
}
