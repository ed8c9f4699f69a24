import { isDeepStrictEqual } from "node:util";
import type { Database, Result } from "../../../db/database.js";
import type { Catalog, Table } from "../../../model/catalog.js";
import { getOrAdd, itemAt } from "../../../model/lists.js";
import type { Sql } from "../../../sql/builder.js";
import { abilitiesSql } from "../../../sql/write/catalog.js";
import type { Request } from "../../request/actor.js";

/** What the database lets the server's role do with a table. */
export interface TableAbilities {
  /** Locking a row takes the privilege to update it. */
  readonly mayLock: boolean;
  /** Whether rules take the place of these statements, which then return nothing. */
  readonly redirectsInserts: boolean;
  readonly redirectsUpdates: boolean;
  /** By their names in SQL. */
  readonly unreadable: readonly string[];
}

const UNRESTRICTED: TableAbilities = {
  mayLock: true,
  redirectsInserts: false,
  redirectsUpdates: false,
  unreadable: [],
};

/** How soon a restriction that has been lifted is noticed. */
const RELEARN_MS = 60_000;

/** Most databases restrict nothing, so nothing is asked until one refuses a statement. */
export class Abilities {
  /** Changes whenever something new is learnt. */
  edition = 0;
  readonly #tables: Set<Table>;
  #restricted = new Map<Table, TableAbilities>();
  #learntAt = 0;
  readonly #minding = new Map<Table, { readonly minds: boolean; readonly at: number }>();

  constructor({ models }: Catalog) {
    this.#tables = new Set([...models.values()].map(({ table }) => table));
  }

  of(table: Table): TableAbilities {
    // A join table with no model is not in the catalog.
    this.#tables.add(table);
    return this.#restricted.get(table) ?? UNRESTRICTED;
  }

  /** Whether it matters which columns an UPDATE of the table names. Undefined unless that has been asked lately. */
  mindsColumns(table: Table): boolean | undefined {
    const known = this.#minding.get(table);
    return known && performance.now() - known.at < RELEARN_MS ? known.minds : undefined;
  }

  noteMindsColumns(table: Table, minds: boolean): void {
    this.#minding.set(table, { minds, at: performance.now() });
  }

  get areDated(): boolean {
    return this.#restricted.size > 0 && performance.now() - this.#learntAt > RELEARN_MS;
  }

  async learn(ask: (sql: Sql) => Promise<Result>): Promise<void> {
    const tables = [...this.#tables].filter(({ kind }) => kind === "table");
    const restricted = new Map<Table, TableAbilities>();
    for (const [place, locks, inserts, updates, unreadable] of (await ask(abilitiesSql(tables))).rows) {
      const abilities = {
        mayLock: locks === "t",
        redirectsInserts: inserts === "t",
        redirectsUpdates: updates === "t",
        unreadable: JSON.parse(unreadable ?? "[]"),
      };
      if (!isDeepStrictEqual(abilities, UNRESTRICTED)) restricted.set(itemAt(tables, Number(place) - 1), abilities);
    }
    if (!tables.every((table) => isDeepStrictEqual(restricted.get(table), this.#restricted.get(table)))) this.edition++;
    this.#restricted = restricted;
    this.#learntAt = performance.now();
  }
}

const known = new WeakMap<Catalog, WeakMap<Database, Abilities>>();

export function abilitiesFor({ catalog, database }: Request): Abilities {
  return getOrAdd(
    getOrAdd(known, catalog, () => new WeakMap()),
    database,
    () => new Abilities(catalog),
  );
}
