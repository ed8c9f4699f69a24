import type { Table } from "../../../model/catalog.js";
import { getOrAdd } from "../../../model/lists.js";
import type { Stored } from "./stored.js";

/** Values by row, whichever copy of the row is at hand. */
export class RowMap<Value> {
  readonly #tables = new Map<Table, Map<string, Value>>();

  get({ model, id }: Stored): Value | undefined {
    return this.#tables.get(model.table)?.get(id);
  }

  set({ model, id }: Stored, value: Value): void {
    getOrAdd(this.#tables, model.table, () => new Map()).set(id, value);
  }

  delete({ model, id }: Stored): void {
    this.#tables.get(model.table)?.delete(id);
  }

  countOf(table: Table): number {
    return this.#tables.get(table)?.size ?? 0;
  }

  /** The values of each table's rows. */
  byTable(): Value[][] {
    return [...this.#tables.values()].map((rows) => [...rows.values()]);
  }
}
