import type { Node } from "@ruby/prism";
import type { LexicalScope } from "../ruby/values.js";
import type { Expression } from "../source/code.js";
import type { ColumnInfo } from "../structure.js";
import type { Scene, ScopeCondition } from "./scene.js";
import type { Attribute, ScopeTable } from "./scope-table.js";

/** What an ActiveRecord relation has gathered. */
export interface Relation {
  /** The table that a bare attribute belongs to. */
  readonly source: ScopeTable;
  readonly conditions: readonly ScopeCondition[];
  readonly order: readonly ScopeOrderTerm[];
  /** Whether the default scope's order is dropped. */
  readonly reordered: boolean;
  readonly limit: number | undefined;
  /** The attributes whose earlier conditions are lifted, or all of them. */
  readonly unscoped: readonly Attribute[] | "all";
  readonly innerJoins: readonly ScopeTable[];
}

export interface ScopeOrderTerm {
  readonly source: ScopeTable;
  /** A column, or a function that gives SQL. */
  readonly by: ColumnInfo | Expression;
  readonly descending: boolean;
  /** Whether NULLs go at the other end than Postgres puts them. */
  readonly nullsMoved: boolean;
}

/** Gives the relation of an expression. A condition needs it for a subquery. */
export type ReadRelation = (node: Node | null, context: LexicalScope, scene: Scene) => Relation;
