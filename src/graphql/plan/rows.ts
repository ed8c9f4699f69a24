import type { Association, Model } from "../../model/catalog.js";
import { family } from "../../model/hierarchy.js";
import { answerOf, type Row } from "../../records/reading/load.js";
import { Fetch } from "../../sql/read.js";
import { meaningOf, objectTypeOf } from "./meaning.js";
import type { RowPlanner } from "./plans.js";
import { planKeeper } from "./reuse.js";
import type { Selection } from "./selection.js";
import { objectShape, type Shape } from "./shape.js";

interface SelectedAssociation {
  readonly association: Association;
  readonly selection: Selection;
  readonly types: Set<Model>;
  readonly shape: Shape<Row>;
}

const keepRows = planKeeper<{ fetches: readonly Fetch[]; shape: Shape<Row> }>();

/** What to load of the rows of these models for a selection, and the shape of one. */
export function planRows(
  selection: Selection,
  models: readonly Model[],
): { fetches: readonly Fetch[]; shape: Shape<Row> } {
  return keepRows(selection, (selection) => {
    const fetches = models.map((model) => new Fetch(model));
    return { fetches, shape: rowShape(selection, fetches) };
  });
}

/** Adds to the fetches what a selection needs of their rows, and gives the shape of a row of any of their types. */
export function rowShape(selection: Selection, fetches: readonly Fetch[]): Shape<Row> {
  const shapes = new Map<Model, Shape<Row>>();
  for (const fetch of fetches) {
    const planned: SelectedAssociation[] = [];
    const byType = new Map(
      family(fetch.model).map((type) => {
        const planner = plannerFor(fetch, type, planned);
        const shapeOf = (subfield: Selection) => meaningOf(subfield.field).planRow?.(subfield, planner);
        const objectType = objectTypeOf(selection.operation.schema, type);
        return [type, fetch.forType(type, () => objectShape(selection, shapeOf, objectType))];
      }),
    );
    shapes.set(fetch.model, choice(byType, "type"));
  }
  return choice(shapes, "model");
}

function choice(shapes: ReadonlyMap<Model, Shape<Row>>, by: "type" | "model"): Shape<Row> {
  const [first] = shapes.values();
  return first && shapes.size === 1 ? first : (row, output) => shapes.get(row[by])?.(row, output) ?? null;
}

function plannerFor(fetch: Fetch, type: Model, planned: SelectedAssociation[]): RowPlanner {
  return {
    fetch,
    related(association, selection, plan) {
      const { nodes } = selection;
      const isAlike = (other: Selection) =>
        other.nodes.length === nodes.length && other.nodes.every((node, at) => node === nodes[at]);
      const known = planned.find((each) => each.association === association && isAlike(each.selection));
      known?.types.add(type);
      if (known) return known.shape;

      const types = new Set([type]);
      const shape = plan((read) => {
        const at = fetch.include({ read, types, guard: association.read });
        return (row) => answerOf(row, at);
      });
      planned.push({ association, selection, types, shape });
      return shape;
    },
  };
}
