import type { Verb } from "./declare/associations.js";

/** In the order in which a nested input's lists are applied. */
export const VERBS: readonly Verb[] = ["delete", "disconnect", "set", "update", "connect", "connectOrCreate", "create"];

/** The verbs of a to-many association, or of a to-one, which has no list to `set`. */
export function verbsFor(many: boolean): readonly Verb[] {
  return many ? VERBS : VERBS.filter((verb) => verb !== "set");
}
