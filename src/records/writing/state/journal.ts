import type { RequestTools } from "../../../model/declare/records.js";
import type { Untyped } from "../../../model/declare/typing.js";
import { getOrAdd } from "../../../model/lists.js";
import { RequestError } from "../../../model/request-error.js";
import type { Transaction } from "../../request/actor.js";
import type { Draft } from "./draft.js";
import { RowMap } from "./row-map.js";
import type { Stored } from "./stored.js";
import { nextVersion } from "./stored.js";

/** One write to a row that has `afterCommit` callbacks. */
export interface Saving {
  readonly row: Stored;
  /** Undefined for a delete. */
  readonly draft: Draft | undefined;
  /** Calls a callback with an event, and with the tools of the write. */
  call<Event>(callback: (argument: RequestTools<Untyped> & Event) => unknown, event: Event): Promise<unknown>;
}

interface RowChange {
  readonly version: number;
  readonly isDelete: boolean;
}

/**
 * Which rows a transaction has written, and when. Locks keep other requests off a row, but a nested input or a callback
 * can reach it by another way, and so change or delete it under the step that read it.
 */
export class Journal {
  readonly savings: Saving[] = [];
  readonly #entries = new RowMap<RowChange>();
  /** What each note replaced, oldest first. */
  readonly #replaced: { row: Stored; entry: RowChange | undefined }[] = [];
  #lastCascade = 0;

  /** Notes that the row has just been written, and that `row` is what it is now if `isCurrent`. */
  noteWrite(row: Stored, isCurrent = true): void {
    this.#note(row, isCurrent ? row.version : nextVersion(), false);
  }

  noteDelete(row: Stored): void {
    this.#note(row, row.version, true);
  }

  /** Any row that was read before may have changed: by ON UPDATE CASCADE, or by a shift of its list. */
  noteCascade(): void {
    this.#lastCascade = nextVersion();
  }

  /** Gives the function that takes back what has been noted since, for a write that is undone. */
  mark(): () => void {
    const [savings, notes] = [this.savings.length, this.#replaced.length];
    return () => {
      this.savings.length = savings;
      for (const { row, entry } of this.#replaced.splice(notes).reverse()) {
        if (entry) this.#entries.set(row, entry);
        else this.#entries.delete(row);
      }
    };
  }

  get isEmpty(): boolean {
    return this.#replaced.length === 0;
  }

  has(row: Stored): boolean {
    return this.#entryOf(row) !== undefined;
  }

  isDeleted(row: Stored): boolean {
    return this.#entryOf(row)?.isDelete ?? false;
  }

  isBehind(row: Stored): boolean {
    const entry = this.#entryOf(row);
    return row.version < this.#lastCascade || (entry !== undefined && (entry.isDelete || entry.version > row.version));
  }

  #note(row: Stored, version: number, isDelete: boolean): void {
    this.#replaced.push({ row, entry: this.#entries.get(row) });
    this.#entries.set(row, { version, isDelete });
  }

  /** A guess may not know its own key yet. */
  #entryOf(row: Stored): RowChange | undefined {
    const { table } = row.model;
    return this.#entries.countOf(table) > 0 && table.identity.every((column) => row.has(column))
      ? this.#entries.get(row)
      : undefined;
  }
}

const journals = new WeakMap<Transaction, Journal>();

export function journalOf(transaction: Transaction): Journal {
  return getOrAdd(journals, transaction, () => new Journal());
}

export function deletedMeanwhile({ model }: Stored): RequestError {
  const problem = `This write deletes a ${model.name} that it also needs, so nothing was stored.`;
  return new RequestError("NOT_FOUND", `${problem} Check its nested deletes and their dependents.`);
}
