import type { Association } from "../../model/catalog.js";
import type { Answer, Row } from "../../records/reading/load.js";
import type { Actor } from "../../records/request/actor.js";
import type { Fetch, Read } from "../../sql/read.js";
import type { Output } from "./output.js";
import type { Selection } from "./selection.js";
import type { Shape } from "./shape.js";

/** Loads all that a root field selects, and gives it as a tree. */
export type RootPlan = (selection: Selection, actor: Actor, output: Output) => Promise<unknown>;

/** Adds a read, under the rows of an owner or at the root, and tells how to find its answer. */
export type Include<Source> = (read: Read) => (source: Source) => Answer;

/** What the fields of a row plan with. */
export interface RowPlanner {
  readonly fetch: Fetch;
  /** Plans a field of an association once, however many subtypes select it alike. */
  related(association: Association, selection: Selection, plan: (include: Include<Row>) => Shape<Row>): Shape<Row>;
}

/** Says what a field of a model's type needs, and how to make its value from a row. */
export type RowFieldPlan = (selection: Selection, planner: RowPlanner) => Shape<Row>;
