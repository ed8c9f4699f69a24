import type { Model } from "../../model/catalog.js";
import { readBulkWhere } from "../../model/input/bulk-where.js";
import type { Row } from "../../records/reading/load.js";
import { type Actor, requireTransaction } from "../../records/request/actor.js";
import { denied } from "../../records/writing/access/verify.js";
import type { WriteOperation, WriteSubject } from "../../records/writing/operation.js";
import type { Performed } from "../../records/writing/perform.js";
import { perform } from "../../records/writing/perform.js";
import { selectedRows } from "../../records/writing/result.js";
import { deletedMeanwhile, journalOf } from "../../records/writing/state/journal.js";
import { Fetch } from "../../sql/read.js";
import { gapsIn } from "./gaps.js";
import type { Output } from "./output.js";
import type { RootPlan } from "./plans.js";
import { planKeeper } from "./reuse.js";
import { rowShape } from "./rows.js";
import type { Selection } from "./selection.js";
import { objectShape } from "./shape.js";

/** Plans what a mutation shows of the rows that it wrote. With no fetch, none is read back. */
type ResultPlanner = (
  selection: Selection,
  model: Model,
) => {
  readonly fetches: readonly Fetch[];
  show(performed: Performed<Row[]>, actor: Actor, output: Output): unknown;
};

/** The plan of a mutation. Its arguments and its selection are both read before anything is written. */
export function writing(
  result: ResultPlanner,
  read: (args: Record<string, unknown>, selection: Selection) => WriteOperation,
): RootPlan {
  const keep = planKeeper<ReturnType<ResultPlanner>>();
  return async (selection, actor, output) => {
    requireTransaction(actor.request);
    const operation = read(selection.args(), selection);
    const {
      fetches: [fetch],
      show,
    } = keep(selection, (selection) => result(selection, operation.model));
    const performed = await actor.calls.inTurn(() => perform(actor, operation, fetch && selectedRows(actor, fetch)));
    return show(performed, actor, output);
  };
}

export const rowResult: ResultPlanner = (selection, model) => {
  const fetches = [new Fetch(model)];
  const shape = rowShape(selection, fetches);
  return {
    fetches,
    show({ rows, answer: [row] = [] }, actor, output) {
      if (row) return shape(row, output);
      const gone = rows.find((each) => journalOf(requireTransaction(actor.request)).isDeleted(each));
      if (gone) throw deletedMeanwhile(gone);
      const problem = `The caller may not read this ${model.name} once it is written, so nothing was stored.`;
      throw denied(actor, `${problem} The bulk mutations write without reading.`);
    },
  };
};

export const batchResult: ResultPlanner = (selection, model) => {
  const fetches: Fetch[] = [];
  const shape = objectShape<Performed<Row[]>>(selection, (subfield) => {
    if (subfield.field.name !== "nodes") return ({ rows }) => rows.length;
    fetches[0] ??= new Fetch(model);
    const node = rowShape(subfield, fetches);
    return ({ answer = [] }, output) => answer.map((row) => node(row, output));
  });
  return { fetches, show: (performed, _actor, output) => shape(performed, output) };
};

export const deletedResult: ResultPlanner = (selection) => {
  const shape = objectShape<number>(selection, () => (count) => count);
  return { fetches: [], show: ({ rows }, _actor, output) => shape(rows.length, output) };
};

export function bulkSubject(model: Model, where: unknown, { field, nodes, operation }: Selection): WriteSubject {
  return { where: readBulkWhere("client", model, where, gapsIn(field.args, nodes[0], operation.variableValues)) };
}
