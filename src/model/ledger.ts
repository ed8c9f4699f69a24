import type { AppSchema } from "./declare/app.js";
import type { ModelDeclaration } from "./declare/model.js";

/** All that has been made from one app so far, by which a schema can tell what it leaves out. */
export interface Ledger {
  /** Each with an error whose stack shows where it was declared. */
  readonly models: Map<ModelDeclaration, Error>;
  /** What any of the app's schemas lists. */
  readonly listed: WeakSet<object>;
}

/** Where a schema keeps its app's ledger. The command line may run another copy of the library than the app does. */
export const LEDGER: unique symbol = Symbol.for("hasmany.ledger");

export function ledgerOf(schema: AppSchema & { readonly [LEDGER]?: Ledger }): Ledger | undefined {
  return schema[LEDGER];
}
