import type { Model, Operand, Rule } from "../model/catalog.js";
import { partsOf, testOperand } from "../model/query.js";
import { and } from "./builder.js";
import { operandSql } from "./expressions.js";
import type { Place } from "./place.js";
import type { BatchedLink, FoldedLink, Layout, Query } from "./query.js";
import type { Branch, Fetch, Read } from "./read.js";
import { followRoute } from "./routes.js";
import { type Rows, restrict, subquery } from "./rows.js";
import { PRESENT, type Source } from "./source.js";
import { isAmongTypes } from "./visibility.js";

/** Beyond these, planning one large statement costs more than a second round trip. Postgres allows 1,664 columns. */
const MAX_FOLDED_TABLES = 8;
const MAX_FOLDED_COLUMNS = 400;

/** The columns of a statement, and the outer joins that answer to-one branches within it. */
export class SelectList {
  readonly joins: (() => string)[] = [];
  #foldedTables = 0;

  constructor(
    readonly place: Place,
    readonly columns: string[],
    private readonly compileBatch: (read: Read, owner: Model) => Query,
  ) {}

  /** Tells where the first of them is. */
  add(...columns: string[]): number {
    return this.columns.push(...columns) - columns.length;
  }

  layOut({ sources }: Rows, fetches: readonly Fetch[], isOptional: boolean): Layout[] {
    return sources.map((source) => {
      const { model } = source;
      const fetch = fetches.find((each) => each.model === model);
      if (!fetch) throw new Error(`A read leads to ${model.name}, but says nothing of it.`);
      const typeColumn = model.subtypes.length > 0 ? model.inheritanceColumn : undefined;
      const present = isOptional || sources.length > 1 ? source.ref(PRESENT) : undefined;
      return {
        model,
        presentAt: present === undefined ? undefined : this.add(present),
        typeAt: typeColumn && this.add(source.ref(typeColumn)),
        offset: this.add(...fetch.operands.map((operand) => this.#value(source, fetch, operand, present))),
        links: fetch.branches.map((branch) => this.#fold(source, branch) ?? this.#batch(source, branch)),
      };
    });
  }

  /** The app's own SQL may fail on the NULLs of a missing row, or on the row of a type that it was not written for. */
  #value(source: Source, fetch: Fetch, operand: Operand, present = "true"): string {
    const value = operandSql(this.place, source, operand);
    if (!partsOf(operand).some(({ kind }) => kind === "sql")) return value;
    const isWanted = and([present, isAmongTypes(source, fetch.typesWanting(operand))]);
    return isWanted === "true" ? value : `(case when ${isWanted} then ${value} end)`;
  }

  #fold(owner: Source, { read, guard }: Branch): FoldedLink | undefined {
    const tables = this.#foldedTables + read.route.paths.flatMap((path) => path.hops).length;
    if (read.kind !== "one" || tables > MAX_FOLDED_TABLES || this.columns.length > MAX_FOLDED_COLUMNS) return undefined;
    this.#foldedTables = tables;
    const found = restrict(followRoute(this.place, read.route, owner), ...(guard ? [this.#granted(owner, guard)] : []));
    // Conditions must go inside the join. Rows that have none are a subquery already.
    const rows = found.where.length > 0 ? subquery(this.place.builder, [found]) : found;
    this.joins.push(...rows.from);
    return { layouts: this.layOut(rows, read.fetches, true) };
  }

  #batch(owner: Source, { read, types, guard }: Branch): BatchedLink {
    const query = this.compileBatch(read, owner.model);
    const cellOf = (sql: string) => (this.columns.includes(sql) ? this.columns.indexOf(sql) : this.add(sql));
    const keyAt = (query.ownerColumns ?? []).map((column) => cellOf(owner.ref(column)));
    return { query, types, keyAt, grantedAt: guard && cellOf(this.#granted(owner, guard)) };
  }

  #granted(owner: Source, rule: Rule): string {
    return operandSql(this.place, owner, testOperand({ kind: "granted", rule }));
  }
}
