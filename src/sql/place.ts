import type { Model, Path, Route } from "../model/catalog.js";
import type { Builder, Caller } from "./builder.js";
import type { Rows } from "./rows.js";
import type { Source } from "./source.js";

/** Where in a statement an expression is being compiled. */
export interface Place {
  readonly builder: Builder;
  readonly caller: Caller;
  /** Whether access rules apply here. */
  readonly rules: boolean;
  /** The row that `m.owner()` means. */
  readonly owner?: Source;
  /** The models whose default scope this expression is part of. It does not apply again inside itself. */
  readonly within: readonly Model[];
  readonly routes: Routes;
}

/** How an expression reaches related rows. It is passed in because their scopes and rules are expressions in turn. */
export interface Routes {
  followRoute(place: Place, route: Route, owner: Source): Rows;
  followPath(place: Place, path: Path, owner: Source): Rows;
  shieldSql(place: Place, source: Source): string;
}
