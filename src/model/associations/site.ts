import type { Association, HopScope, JoinHop, Model } from "../catalog.js";
import { type Build, columnsNamed } from "../compile/build.js";
import { compileScope } from "../compile/scopes.js";
import type { AssociationOptions } from "../declare/associations.js";

/** One declaration, while it is being resolved. */
export interface Site {
  readonly build: Build;
  readonly owner: Model;
  readonly name: string;
  readonly subject: string;
  readonly target: string | undefined;
  readonly options: AssociationOptions;
  /** Resolves an association, declared or inherited, that this one builds on. */
  lookUp(model: Model, name: string): Association | undefined;
  /** The polymorphic parents that a model declares itself, by name. They may not be resolved yet. */
  polymorphicParents(model: Model): [name: string, options: AssociationOptions][];
}

/** What a macro decides. Everything else follows from the options in the same way for all. */
export type Reach = Pick<Association, "paths" | "link"> & Partial<Pick<Association, "union" | "dependent">>;

export function scopeOf(site: Site, target: Model, option: "where" | "joinWhere", ownerDistance: number): HopScope[] {
  const where = site.options[option];
  return where ? [{ scope: compileScope(site.build, site.subject, target, where, site.owner), ownerDistance }] : [];
}

export function unscopeOf({ options: { unscope = false } }: Site, target: Model): JoinHop["unscope"] {
  return unscope === true || columnsNamed(target, unscope || []);
}
