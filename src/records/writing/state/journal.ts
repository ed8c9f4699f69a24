import type { Table } from "../../../model/catalog.js";
import { getOrAdd } from "../../../model/lists.js";
import { RequestError } from "../../../model/request-error.js";
import { reload, type Search, type Stored } from "./stored.js";
import type { Write } from "./write.js";

/**
 * Which rows a transaction has written, and when. Locks keep other requests off a row, but a nested input or a callback
 * can reach it by another way, and so change or delete it under the step that read it.
 */
export class Journal {
  readonly #entries = new Map<Table, Map<string, { readonly version: number; readonly isDelete: boolean }>>();

  /** Notes that this is now the row's latest version, or that it was its last. */
  note({ model, id, version }: Stored, isDelete = false): void {
    getOrAdd(this.#entries, model.table, () => new Map()).set(id, { version, isDelete });
  }

  has(row: Stored): boolean {
    return this.#entryOf(row) !== undefined;
  }

  /** Like `isBehind`, this can be wrong only by saying yes: after a server-side write that was undone. */
  isDeleted(row: Stored): boolean {
    return this.#entryOf(row)?.isDelete ?? false;
  }

  isBehind(row: Stored): boolean {
    const entry = this.#entryOf(row);
    return entry !== undefined && (entry.isDelete || entry.version > row.version);
  }

  #entryOf({ model, id }: Stored) {
    return this.#entries.get(model.table)?.get(id);
  }
}

/** Rows of one table as they are now, or undefined where gone. It takes a statement only if one has been written. */
export async function refreshed(
  write: Write,
  rows: readonly Stored[],
  search?: Search,
): Promise<(Stored | undefined)[]> {
  const { journal } = write.transaction;
  const behind = rows.filter((row) => journal.isBehind(row));
  if (behind.length === 0) return [...rows];
  const current = await reload(write.system, behind, search);
  return rows.map((row) => (journal.isBehind(row) ? current.get(row.id) : row));
}

export function deletedMeanwhile({ model }: Stored): RequestError {
  const problem = `This write deletes a ${model.name} that it also needs, so nothing was stored.`;
  return new RequestError("NOT_FOUND", `${problem} Check its nested deletes and their dependents.`);
}
