import type { Model } from "../../model/catalog.js";
import { readBulkWhere } from "../../model/input/bulk-where.js";
import { findRows } from "../../records/reading/finder.js";
import type { Row } from "../../records/reading/load.js";
import { type Actor, requireTransaction } from "../../records/request/actor.js";
import { denied } from "../../records/writing/access/verify.js";
import { type Operation, perform, type Subject } from "../../records/writing/operation.js";
import { deletedMeanwhile } from "../../records/writing/state/journal.js";
import type { Stored } from "../../records/writing/state/stored.js";
import { Write } from "../../records/writing/state/write.js";
import { Fetch } from "../../sql/read.js";
import { gapsIn } from "./gaps.js";
import type { Output } from "./output.js";
import type { RootPlan } from "./plans.js";
import { rowShape } from "./rows.js";
import type { Selection } from "./selection.js";
import { objectShape } from "./shape.js";

/** Plans what a mutation shows of the rows that it wrote. */
type Result = (
  selection: Selection,
  model: Model,
) => (rows: readonly Stored[], actor: Actor, output: Output) => Promise<unknown>;

/** The plan of a mutation. Its arguments and its selection are both read before anything is written. */
export function writing(
  result: Result,
  read: (args: Record<string, unknown>, selection: Selection) => Operation,
): RootPlan {
  return async (selection, actor, output) => {
    requireTransaction(actor.request);
    const operation = read(selection.args(), selection);
    const show = result(selection, operation.model);
    return show(await actor.calls.inTurn(() => perform(new Write(actor), operation)), actor, output);
  };
}

/** The written rows that the caller may read, even those that have left the default scope. */
async function readBack(actor: Actor, fetch: Fetch, rows: readonly Stored[]): Promise<Row[]> {
  const { identity } = fetch.model.table;
  const keys = rows.map((row) => identity.map((column) => row.value(column)));
  return (await findRows(actor, fetch, identity, keys, true)).filter((row) => row !== undefined);
}

export const rowResult: Result = (selection, model) => {
  const fetch = new Fetch(model);
  const shape = rowShape(selection, [fetch]);
  return async (rows, actor, output) => {
    const [row] = await readBack(actor, fetch, rows);
    if (row) return shape(row, output);
    const gone = rows.find((each) => actor.request.transaction?.journal.isDeleted(each));
    if (gone) throw deletedMeanwhile(gone);
    const problem = `The caller may not read this ${model.name} once it is written, so nothing was stored.`;
    throw denied(actor, `${problem} The bulk mutations write without reading.`);
  };
};

export const batchResult: Result = (selection, model) => {
  const fetch = new Fetch(model);
  let wantsNodes = false;
  const shape = objectShape<{ count: number; nodes: Row[] }>(selection, (subfield) => {
    if (subfield.field.name !== "nodes") return ({ count }) => count;
    wantsNodes = true;
    const node = rowShape(subfield, [fetch]);
    return ({ nodes }, output) => nodes.map((row) => node(row, output));
  });
  return async (rows, actor, output) =>
    shape({ count: rows.length, nodes: await readBack(actor, fetch, wantsNodes ? rows : []) }, output);
};

export const deletedResult: Result = (selection) => {
  const shape = objectShape<number>(selection, () => (count) => count);
  return async (rows, _actor, output) => shape(rows.length, output);
};

export function bulkSubject(model: Model, where: unknown, { field, nodes, operation }: Selection): Subject {
  return { where: readBulkWhere("client", model, where, gapsIn(field.args, nodes[0], operation.variableValues)) };
}
