import type { Association, JoinHop, Link, Route, Table } from "../../../model/catalog.js";
import { emptyChange } from "../../../model/input/change.js";
import type { Author } from "../../../model/input/reader.js";
import { getOrAdd, groupBy, itemAt } from "../../../model/lists.js";
import type { InputPath } from "../../../model/request-error.js";
import { routeAlong, unscoped, withSurplus } from "../../../model/route.js";
import { deleteSql } from "../../../sql/write/changes.js";
import { noteOutcome } from "../outcome/after-commit.js";
import { noteEffects, settleCounters } from "../outcome/effects.js";
import { clearedColumns, resolveDerived } from "../plan/fills.js";
import { Draft } from "../state/draft.js";
import { refreshed } from "../state/journal.js";
import { distinctRows, reload, rowsIn, type Search, type Stored, storedVia } from "../state/stored.js";
import type { Write } from "../state/write.js";
import { isStillReferenced, restricted, STILL_REFERENCED } from "../statements/constraints.js";
import { updateDrafts } from "../statements/insert.js";
import { joinRowsOf } from "../statements/join-rows.js";

/** How much comes with a row's removal. Counters and orphans are seen to in every case. */
export interface Manner {
  readonly callbacks: boolean;
  /** Dependents and touches. */
  readonly spreads: boolean;
}

const LEAN: Search = { lean: true };

export const DESTROY: Manner = { callbacks: true, spreads: true };
export const UNLINK: Manner = { callbacks: true, spreads: false };
export const DELETE: Manner = { callbacks: false, spreads: false };

/** Deletes locked rows of one table, with all that depends on them. */
export async function remove(write: Write, rows: readonly Stored[], manner: Manner): Promise<void> {
  const removal = new Removal(write);
  const current = (await refreshed(write, rows, LEAN)).filter((row) => row !== undefined);
  await removal.condemn(current, manner);
  await removal.carryOut();
}

/** Drafts that clear a hop's key on the rows that hold it. */
export function clearingDrafts(
  hop: JoinHop,
  rows: readonly Stored[],
  author: Author = "server",
  path: InputPath = [],
): Draft[] {
  return rows.map((row) => {
    const draft = new Draft(emptyChange(row.model, author, path), row);
    draft.linked = clearedColumns(row.model, hop);
    for (const column of draft.linked) draft.values.set(column, null);
    return draft;
  });
}

/** Stores drafts as Rails' `update_all` would: with no validations, callbacks, touches or new `updatedAt`. */
export async function updateQuietly(write: Write, drafts: readonly Draft[]): Promise<void> {
  await resolveDerived(write, drafts);
  await updateDrafts(write, drafts);
  for (const { before, after } of drafts) if (after) noteEffects(write, before, after, false);
}

interface Doomed {
  readonly row: Stored;
  readonly manner: Manner;
}

function isShownAfterwards({ row, manner }: Doomed): boolean {
  const { afterDelete, afterCommit } = row.model.lifecycle.callbacks;
  return manner.callbacks && afterDelete.length + afterCommit.length > 0;
}

const FIRST_BATCH = 32;
const BATCH_BYTES = 8 * 1024 * 1024;

/** Rows of one table with all their columns. Each batch is let go of before the next, whose size follows from its bytes. */
async function* wholeInBatches(write: Write, rows: readonly Stored[]): AsyncGenerator<Stored> {
  const { budget } = write.actor.request.meter;
  for (let [start, size] = [0, FIRST_BATCH]; start < rows.length; ) {
    const [batch, before] = [rows.slice(start, start + size), budget.spent];
    const whole = await reload(write.system, batch);
    const bytes = budget.spent - before;
    for (const { id } of batch) yield* [whole.get(id) ?? []].flat();
    budget.refund(bytes);
    start += size;
    size = Math.min(4 * size, Math.ceil((size * BATCH_BYTES) / bytes));
  }
}

/** Gathers the rows that a delete reaches, a statement for each association and level, and then deletes them all. */
class Removal {
  readonly #condemned = new Map<Table, Set<string>>();
  /** Dependents come before their owners. */
  readonly #doomed: Doomed[] = [];

  constructor(private readonly write: Write) {}

  async condemn(found: readonly Stored[], manner: Manner): Promise<void> {
    const rows = this.#spared(found);
    this.write.spend(rows.length);
    for (const row of rows) getOrAdd(this.#condemned, row.model.table, () => new Set()).add(row.id);
    const asked = rows.filter(({ model }) => manner.callbacks && model.lifecycle.callbacks.beforeDelete.length > 0);
    for await (const row of wholeInBatches(this.write, asked)) {
      for (const callback of row.model.lifecycle.callbacks.beforeDelete) {
        const allowed = await this.write.call(callback, { ...this.write.tools(), row: row.toServerRow() });
        if (allowed === false) throw restricted(`a callback keeps this ${row.model.name} from being deleted.`);
      }
    }

    const models = new Set((manner.spreads ? rows : []).map((row) => row.model));
    const dependents = [...new Set([...models].flatMap((model) => [...model.associations.values()]))].filter(
      (each) => each.dependent,
    );
    const isParent = (association: Association) => Number(association.link?.heldBy === "owner");
    for (const association of dependents.sort((a, b) => isParent(a) - isParent(b))) {
      const owners = rows.filter((row) => row.model.associations.get(association.name) === association);
      if (association.link) await this.#follow(association, association.link, owners);
    }
    for (const row of rows) this.#doomed.push({ row, manner });
  }

  async carryOut(): Promise<void> {
    const { write } = this;
    const gone = await this.#stillThere();
    if (gone.length === 0) return;
    await write.send(deleteSql(groupBy(rowsIn(gone), (row) => row.model.table))).catch((error) => {
      throw isStillReferenced(error) ? restricted(STILL_REFERENCED) : error;
    });
    for (const { row, manner } of gone) {
      write.transaction.journal.note(row, true);
      noteEffects(write, row, undefined, manner.spreads);
      if (manner.callbacks) noteOutcome(write, row);
    }

    const watched = gone.filter(({ row, manner }) => manner.callbacks && row.model.lifecycle.callbacks.afterDelete[0]);
    if (watched.length > 0) await settleCounters(write);
    for (const { row } of watched) {
      const { afterDelete } = row.model.lifecycle.callbacks;
      for (const callback of afterDelete) await write.call(callback, { ...write.tools(), row: row.toServerRow() });
    }
  }

  /** A `beforeDelete` callback may have changed or deleted rows that were condemned before it ran. */
  async #stillThere(): Promise<Doomed[]> {
    const current = new Map<Stored, Stored | undefined>();
    for (const doomed of groupBy(this.#doomed, ({ row }) => row.model.table).values()) {
      const rows = rowsIn(doomed);
      for (const [at, row] of (await refreshed(this.write, rows, LEAN)).entries()) current.set(itemAt(rows, at), row);
      const shown = rowsIn(doomed.filter(isShownAfterwards));
      const whole = await reload(this.write.system, shown);
      for (const row of shown) current.set(row, whole.get(row.id));
    }
    return this.#doomed.flatMap(({ row: read, manner }) => {
      const row = current.get(read);
      return row ? { row, manner } : [];
    });
  }

  #spared(rows: readonly Stored[]): Stored[] {
    return distinctRows(rows).filter((row) => !this.#condemned.get(row.model.table)?.has(row.id));
  }

  async #follow(association: Association, link: Link, owners: readonly Stored[]): Promise<void> {
    const { dependent, owner, publicName } = association;
    for (const [hop, found] of await this.#reach(association, link, owners)) {
      const rows = this.#spared(found.flat());
      if (dependent === "nullify") await updateQuietly(this.write, clearingDrafts(hop, rows));
      else if (dependent !== "restrict") await this.condemn(rows, dependent === "destroy" ? DESTROY : DELETE);
      else if (rows.length > 0) throw restricted(`this ${owner.name} still has ${publicName}. Remove that link first.`);
    }
  }

  /** The rows that `dependent` acts on, by the hop that links them: the targets, or a through's join rows. */
  async #reach(association: Association, link: Link, owners: readonly Stored[]): Promise<[JoinHop, Stored[][]][]> {
    const { system } = this.write;
    const via = (route: Route, search: Search = { lock: "update" }) =>
      storedVia(system, route, association.owner, owners, { ...search, ...LEAN });
    const route = withSurplus(association);
    switch (link.heldBy) {
      case "owner":
        return Promise.all(link.hops.map(async (hop) => [hop, await via(routeAlong(hop))]));
      case "target": {
        // One row that stays is enough to restrict.
        const limit = (this.#condemned.get(link.hop.target.table)?.size ?? 0) + 1;
        return [[link.hop, await via(route, association.dependent === "restrict" ? { limit } : undefined)]];
      }
      case "join": {
        if (link.bare) return [[link.toJoin, await via(routeAlong(unscoped(link.toJoin)))]];
        const targets = await via(route, {});
        const pairs = owners.flatMap((owner, at) => (targets[at] ?? []).map((target) => ({ owner, target })));
        return [[link.toTarget, await joinRowsOf(system, association, link, pairs)]];
      }
      case "document":
        return [];
    }
  }
}
