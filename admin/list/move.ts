import { request } from "../api/client.js";
import type { AdminModel } from "../api/manifest.js";
import { keyArguments, type Row, type RowKey } from "../api/selections.js";
import { rowQuery, rowsIn } from "../record/rows.js";

export interface Placed {
  readonly key: RowKey;
  readonly position: unknown;
}

/** Before or after. */
export type Side = -1 | 1;

/**
 * The server takes a position for a rank, which it is not in a list that has gaps, repeats or NULLs. Any move numbers
 * the list afresh, so one that has missed is put right by a second.
 */
export async function moveBeside(
  model: AdminModel,
  field: string,
  row: Placed,
  side: Side,
  target: Placed,
): Promise<void> {
  const { declared, passed, variables } = keyArguments(model, row.key);
  const update = `row: ${model.operations.update}(${passed}, input: $input) { ${field} }`;
  const moveTo = async (position: number) => {
    const mutation = `mutation (${declared}, $input: ${model.inputs.update}!) { ${update} }`;
    return Number((await request<{ row: Row }>(mutation, { ...variables, input: { [field]: position } })).row[field]);
  };

  const isApart = target.position !== null && target.position !== row.position;
  const landed = await moveTo(isApart ? Number(target.position) : Number(row.position) + 1);
  const asked = rowQuery(model, target.key, field);
  const [now] = asked ? rowsIn((await request<Row>(asked.query, asked.variables)).row) : [];
  if (!now) return;
  const beside = Number(now[field]);
  const wanted = Math.sign(landed - beside) === side ? beside + side : beside;
  if (wanted !== landed) await moveTo(wanted);
}
