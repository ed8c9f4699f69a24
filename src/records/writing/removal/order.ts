import type { Table } from "../../../model/catalog.js";
import { getOrAdd, groupBy } from "../../../model/lists.js";
import type { Stored } from "../state/stored.js";

interface Node {
  /** The rows that must go before this one, and how many there are that this one must go before. */
  readonly earlier: Node[];
  later: number;
  depth: number;
}

/** Puts the rows of a delete in an order in which each goes before the row that it points at, as in ActiveRecord. */
export class DeleteOrder {
  readonly #nodes = new Map<Table, Map<string, Node>>();

  note(child: Stored, parent: Stored): void {
    const [first, second] = [this.#nodeOf(child), this.#nodeOf(parent)];
    if (first === second) return;
    second.earlier.push(first);
    first.later++;
  }

  /** Batches of one table each. Rows that point at each other in a cycle come first. */
  batches(rows: readonly Stored[]): Stored[][] {
    const placed = [...this.#nodes.values()].flatMap((nodes) => [...nodes.values()]).filter(({ later }) => later === 0);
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

  #nodeOf({ model, id }: Stored): Node {
    const nodes = getOrAdd(this.#nodes, model.table, () => new Map<string, Node>());
    return getOrAdd(nodes, id, () => ({ earlier: [], later: 0, depth: 0 }));
  }
}
