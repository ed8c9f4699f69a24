import type { Column, JoinHop } from "../../model/catalog.js";
import { heldColumns, parentLinks } from "../../model/hops.js";
import { groupBy, itemAt } from "../../model/lists.js";
import { notFound } from "../../model/request-error.js";
import { routeAlong } from "../../model/route.js";
import type { Draft } from "./draft.js";
import { pointAt } from "./fills.js";
import { storedVia } from "./stored.js";
import type { Write } from "./write.js";

/**
 * Giving a foreign key is short for `connect`: its parent must be there to be read, and is locked against a delete.
 * Where several associations share the key, any one of them may find it.
 */
export async function checkForeignKeys(write: Write, drafts: readonly Draft[]): Promise<void> {
  for (const [model, group] of groupBy(drafts, (draft) => draft.model)) {
    const hops = parentLinks(model).flatMap((link) => link.hops);
    const keyOf = (hop: JoinHop) => hop.pairs.map(({ ownerKey }) => ownerKey.name).join();
    for (const alternatives of groupBy(hops, keyOf).values()) {
      const held = heldColumns(itemAt(alternatives, 0));
      let unfound = group.filter((draft) => givenColumn(draft, held) && held.every((column) => draft.value(column)));
      for (const hop of alternatives) {
        const parents = await storedVia(write.actor, routeAlong({ ...hop, scopes: [], guards: [] }), model, unfound, {
          lock: "key share",
        });
        unfound = unfound.filter((draft, at) => {
          const parent = parents[at]?.[0];
          // The parent's own spelling is stored, as `connect` would store it.
          if (parent && !held.some((column) => column.derived)) pointAt(draft, { ...hop, type: undefined }, parent);
          return !parent;
        });
      }
      const [draft] = unfound;
      if (draft) throw notFound(draft.pathTo(givenColumn(draft, held)?.name), itemAt(alternatives, 0).target.name);
    }
  }
}

/** The column of a key to which the input itself gives a new value. */
function givenColumn({ change, linked, before }: Draft, key: readonly Column[]): Column | undefined {
  return key
    .map((column) => column.derived?.base ?? column)
    .find(
      (column) =>
        change.values.has(column) && !linked.has(column) && change.values.get(column) !== before?.value(column),
    );
}
