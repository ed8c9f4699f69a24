import type { Column, Condition, Matches, Measure, Model, Operand, Ordering, Route, Rule } from "../model/catalog.js";
import { family } from "../model/hierarchy.js";
import type { SharedOrdering } from "../model/input/order-by.js";
import { getOrAdd } from "../model/lists.js";
import type { InputPath } from "../model/request-error.js";

/** A request for rows, or for figures about them. Under another read, it is answered for each of that one's rows. */
export type Read<N = number> = ListRead<N> | PageRead<N> | AggregateRead;

/** A number of rows as a request gives it, or as its outline does. */
export type Count = number | Size;

/** A number of rows. Postgres plans for `atMost`, and sizes that have it in common share a statement. */
export interface Size {
  readonly atMost: number;
  /** The number as a statement's value. Undefined where it is exactly `atMost`. */
  readonly value?: string;
}

interface BaseRead {
  readonly route: Route;
  readonly matches?: Matches;
}

interface RowsRead extends BaseRead {
  /** One for each model that the route leads to. */
  readonly fetches: readonly Fetch[];
  /** Replaces the default order. */
  readonly order?: readonly (Ordering | SharedOrdering)[];
}

export interface ListRead<N = number> extends RowsRead {
  /** `one` promises at most one row for each owner. */
  readonly kind: "one" | "list";
  readonly limit?: N;
  readonly offset?: N;
  /** Locks the rows until the transaction ends. It needs a route of one plain path. */
  readonly lock?: Lock;
}

export type Lock = "update" | "no key update" | "key share";

export interface PageRead<N = number> extends RowsRead {
  readonly kind: "page";
  readonly first?: N;
  readonly last?: N;
  readonly after?: Cursor;
  readonly before?: Cursor;
  /** Whether to find out if rows lie behind the cursor that paging starts from. */
  readonly looksBack: boolean;
}

export interface Cursor {
  readonly text: string;
  readonly path: InputPath;
}

export interface AggregateRead extends BaseRead {
  readonly kind: "aggregate";
  readonly measures: readonly Measure[];
  readonly grouping?: Grouping;
}

/** The groups of an aggregate's rows. Each is a row of `model`, with a column for each key and measure. */
export interface Grouping {
  readonly model: Model;
  readonly keys: readonly GroupKey[];
  readonly measures: readonly { readonly column: Column; readonly measure: Measure }[];
  readonly having: Condition;
  readonly order: readonly Ordering[];
  readonly limit: number | undefined;
  readonly offset: number | undefined;
  readonly fetch: Fetch;
}

export interface GroupKey extends Pick<SharedOrdering, "operands" | "type"> {
  readonly column: Column;
  readonly period: Period | undefined;
}

export const UNITS = ["HOUR", "DAY", "WEEK", "MONTH", "QUARTER", "YEAR"] as const;

export interface Period {
  readonly unit: (typeof UNITS)[number];
  readonly timeZone: string;
}

/** A read under another one, for the rows of these types. */
export interface Branch {
  readonly read: Read;
  readonly types: ReadonlySet<Model>;
  /** Nothing is loaded for the rows that this denies, so no limit can tell what they have. */
  readonly guard?: Rule;
}

/** What to load for each row of a model. Both methods tell where in a loaded row the answer will be. */
export class Fetch {
  readonly operands: Operand[] = [];
  readonly branches: Branch[] = [];
  /** Set once a second request has used it, when its SQL becomes worth keeping. */
  recurs = false;

  readonly #typesWanting = new Map<Operand, Set<Model>>();
  #selectingFor: Model | undefined;

  constructor(readonly model: Model) {}

  /** What `plan` selects is wanted only of the rows of exactly this type. */
  forType<Plan>(type: Model, plan: () => Plan): Plan {
    this.#selectingFor = type;
    const planned = plan();
    this.#selectingFor = undefined;
    return planned;
  }

  typesWanting(operand: Operand): Set<Model> {
    return getOrAdd(this.#typesWanting, operand, () => new Set());
  }

  select(operand: Operand): number {
    for (const type of this.#selectingFor ? [this.#selectingFor] : family(this.model))
      this.typesWanting(operand).add(type);
    const known = this.operands.indexOf(operand);
    return known < 0 ? this.operands.push(operand) - 1 : known;
  }

  include(branch: Branch): number {
    return this.branches.push(branch) - 1;
  }
}
