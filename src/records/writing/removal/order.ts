import { getOrAdd, groupBy } from "../../../model/lists.js";
import { RowMap } from "../state/row-map.js";
import type { Stored } from "../state/stored.js";

interface RemovalNode {
  /** The rows that must go before this one, and how many there are that this one must go before. */
  readonly earlier: RemovalNode[];
  later: number;
  depth: number;
}

/** Puts the rows of a delete in an order in which each goes before the row that it points at, as in ActiveRecord. */
export class DeleteOrder {
  readonly #nodes = new RowMap<RemovalNode>();

  note(child: Stored, parent: Stored): void {
    const [first, second] = [this.#nodeOf(child), this.#nodeOf(parent)];
    if (first === second) return;
    second.earlier.push(first);
    first.later++;
  }

  /** Batches of one table each. Rows that point at each other in a cycle come first. */
  batches(rows: readonly Stored[]): Stored[][] {
    const placed = this.#nodes
      .byTable()
      .flat()
      .filter(({ later }) => later === 0);
    for (const { earlier, depth } of placed) {
      for (const node of earlier) {
        node.depth = Math.max(node.depth, depth + 1);
        if (--node.later === 0) placed.push(node);
      }
    }
    const depthOf = (row: Stored) => {
      const { later, depth } = this.#nodeOf(row);
      return later > 0 ? rows.length : depth;
    };
    const levels = [...groupBy(rows, depthOf)].sort(([a], [b]) => b - a);
    return levels.flatMap(([, level]) => [...groupBy(level, ({ model }) => model.table).values()]);
  }

  #nodeOf(row: Stored): RemovalNode {
    return getOrAdd(this.#nodes, row, () => ({ earlier: [], later: 0, depth: 0 }));
  }
}
